schemaVersion: 1
name: search-tree
languages:
  c:
    submit: [tree.c]
