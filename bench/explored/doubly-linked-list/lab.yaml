schemaVersion: 1
name: doubly-linked-list
languages:
  c:
    submit: [list.c]
