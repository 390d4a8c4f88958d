schemaVersion: 1
name: hash-table
languages:
  c:
    submit: [table.c]
