schemaVersion: 1
name: queue
languages:
  cpp:
    submit: [queue.h]
