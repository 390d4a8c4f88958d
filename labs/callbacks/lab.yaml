# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: callbacks
title: Be called back through a function pointer and through an abstract class

languages:
  ts:
    submit: [total.ts, listeners.ts]
    shared: [script.ts]
  cpp:
    submit: [total.cpp, listeners.h]
    shared: [script.h]

limits:
  steps: 200000
  outputKB: 64

cases:
  - name: a running total
    group: watchTotal
    points: 2
    stdin: "watchTotal(10)\nreport(5)\nreport(-1)\n"
    stdout: "total 15\ntotal 14\n"
    hints:
      - when: [not-started, dead-variable, use-after-free]
        text: The callback runs after watchTotal has returned, so its context must still be there. Only release may delete it.
  - name: two sensors keep separate totals
    group: watchTotal
    stdin: "watchTotal(0)\nsensor(1)\nwatchTotal(100)\nreport(1)\nsensor(0)\nreport(2)\n"
    stdout: "total 101\ntotal 2\n"
    hints:
      - when: [not-started]
        text: Each call of watchTotal needs a context of its own.
  - name: totals that are replaced
    group: watchTotal
    generate: totals

  - name: the sensor reaches a class that it has never heard of
    group: Listener
    points: 2
    stdin: "Probe()\nreport(5)\n"
    stdout: "probe hears 5\nprobe's copy is destroyed\n"
    hints:
      - when: [not-started, wrong-output, wrong-delete-type]
        text: The sensor calls clone, onReading and the destructor through a Listener pointer. Each of the three must be virtual.

  - name: a logger counts its readings
    group: Logger
    stdin: "Logger(7)\nreport(5)\nreport(12)\n"
    stdout: "logger 7: reading 1 is 5\nlogger 7: reading 2 is 12\n"
    hints:
      - when: [not-started]
        text: The sensor reaches a Logger only through the virtual methods of Listener. If the Listener case fails too, fix that first.
  - name: a logger's copy goes on counting
    group: Logger
    stdin: "Logger(7, [3])\nreport(5)\n"
    stdout: "logger 7: reading 1 is 3\nlogger 7: reading 2 is 5\n"
    hints:
      - when: [not-started]
        text: clone must copy the whole object, with its count. If the Listener case fails too, fix that first.

  - name: an alarm goes off above its limit
    group: Alarm
    stdin: "Alarm(7, 10)\nreport(12)\n"
    stdout: "logger 7: reading 1 is 12\nalarm: 12 is above 10\n"
    hints:
      - when: [not-started]
        text: The sensor calls a copy. If clone makes a Logger, the Alarm part is sliced off.
  - name: alarms near their limits
    group: Alarm
    generate: alarms
    hints:
      - when: [not-started]
        text: The sensor calls a copy, so clone must copy the whole Alarm, with its count. A reading at the limit is not above it.
