# yaml-language-server: $schema=lab.schema.json
schemaVersion: 1
name: new-lab
title: A stack of linked cells

# Each language has a folder: given/ is yours, starter/ is what students begin with, and solution/ proves the lab.
languages:
  ts:
    submit: [stack.ts]
    shared: [script.ts]
  cpp:
    submit: [stack.cpp]
    shared: [script.h]
  c:
    submit: [stack.c]
    shared: [script.h]

# A block that is never freed costs as much as a leak, even if a global still points to it.
reachableCredit: 0.5

# For one run. Low limits end an endless loop quickly; raise them if you add large cases.
limits:
  steps: 500000
  cpuSeconds: 2
  wallSeconds: 20

# A case runs the driver in given/ on some input, compares its output and checks its memory.
# Leave stdout out, and `grade lab check --record` fills it in from the solution.
cases:
  - name: push one value
    group: push
    stdin: "push(1)\n"
    stdout: "[1]\n"
    hints:
      - when: [not-started]
        text: The new cell points to the old top, and then becomes the top.

  - name: pop the newer of two
    group: pop
    stdin: "push(1)\npush(2)\npop()\n"
    stdout: "[1]\n[2, 1]\n2\n[1]\n"
    hints:
      - when: [not-started, use-after-free]
        text: Read what you need from the cell before you give it back.

  - name: random pushes and pops
    group: pop
    points: 2
    generate: randomScripts # in cases.ts

  - name: pop down to empty and push again
    group: pop
    hidden: true
    stdin: "push(7)\npop()\npush(8)\n"
    stdout: "[7]\n7\n[]\n[8]\n"
