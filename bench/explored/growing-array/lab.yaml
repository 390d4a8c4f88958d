schemaVersion: 1
name: growing-array
languages:
  cpp:
    submit: [array.h, array.cpp]
