schemaVersion: 1
name: heap
languages:
  c:
    submit: [heap.c]
