# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: deque
title: Find five memory bugs in a deque that prints the right answers

languages:
  ts:
    submit: [deque.ts]
    shared: [script.ts]
  cpp:
    submit: [deque.cpp]
    shared: [script.h]

# The leak is one of the bugs, so leaving it earns nothing.
leakCredit: 0
limits:
  steps: 200000
  outputKB: 256

cases:
  - name: remove duplicates from every short deque
    group: removeDuplicates
    points: 2
    generate: removeDuplicates
    hints:
      - when: [leak]
        text: Follow one duplicate node. It is taken out of the deque, and then what?
  - name: reverse every short deque
    group: reverse
    points: 2
    generate: reverse
    hints:
      - when: [out-of-bounds]
        text: Write down each index that the loops use for a deque of one value.
  - name: the largest of every short deque
    group: largest
    points: 2
    generate: largest
    hints:
      - when: [uninitialised]
        text: The two sides of || are tried from left to right.
      - when: [wrong-output]
        text: The values may all be negative.
  - name: remove the ends of every short deque
    group: removeEnds
    points: 2
    generate: removeEnds
    hints:
      - when: [use-after-free, double-free]
        text: Draw head and tail for a deque of one node.
  - name: rotate every short deque
    group: rotate
    points: 2
    generate: rotate
    hints:
      - when: [mismatched-free]
        text: Compare the line that allocates the array with the line that releases it.
