schemaVersion: 1
name: search-set
languages:
  cpp:
    submit: [set.h]
