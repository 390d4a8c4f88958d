# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: deck
title: A deck of cards that owns its array

languages:
  ts:
    submit: [deck.ts]
    shared: [script.ts]
  cpp:
    submit: [deck.cpp]
    shared: [script.h]

limits:
  steps: 200000
  outputKB: 256

cases:
  - name: a deck from an array
    group: Deck
    generate: fromArray
    hints:
      - when: [not-started, invalid-free, dead-variable]
        text: The caller's array is not yours to keep. Allocate your own, and copy the cards into it.
  - name: a deck from a seed
    group: Deck
    generate: fromSeed
    hints:
      - when: [uninitialised]
        text: A constructor starts with unset fields. Give cards a value before anything deletes it.

  - name: destroy a deck
    group: destructor
    stdin: "a = [AC, 2C]\ndestructor(a)\n"
    stdout: "a is gone\n"
    situations: []
    hints:
      - when: [not-started, mismatched-free]
        text: The array came from new[], so it needs delete[] (delArray in TypeScript).
  - name: destroy a deck whose cards were all drawn
    group: destructor
    stdin: "a = [AC]\ndrawAll(a)\ndestructor(a)\n"
    stdout: "a is gone\n"
    situations: [all cards drawn]
    hints:
      - when: [leak]
        situation: all cards drawn
        text: A deck with a count of 0 may still have an array.

  - name: create a full deck
    group: create
    points: 2
    generate: create
    hints:
      - when: [not-started]
        text: The deck may already have an array, of any size. Delete it, and allocate room for 52.
      - when: [leak]
        text: The deck may already have an array when create is called.
      - when: [out-of-bounds]
        text: An array that the deck already has may be of any size.

  - name: shuffle decks of each size
    group: shuffle
    points: 2
    generate: shuffle
    hints:
      - when: [not-started]
        text: Follow the handout to the letter, from the last card down. A swap needs a real copy of one card.
      - when: [wrong-output]
        text: The order must be exactly that of the steps in the handout.

  - name: draw the top card
    group: draw
    stdin: "a = [AC, TH]\ndraw(a)\n"
    stdout: "drew TH\na: [AC]\n"
  - name: draw until nothing is left
    group: draw
    stdin: "a = [KS]\ndraw(a)\ndraw(a)\n"
    stdout: "drew KS\na: []\nnothing to draw\na: []\n"

  - name: copy decks of each size
    group: copy
    points: 2
    generate: copy
    hints:
      - when: [not-started, double-free]
        text: The copy needs an array of its own.

  - name: assign between decks of each size
    group: assign
    points: 2
    generate: assign
    hints:
      - when: [not-started]
        text: The old array must be deleted, and the new one must be the deck's own.
  - name: assign a deck to itself
    group: assign
    stdin: "a = [AC, 2C]\nb = []\nassign(b, a)\nassign(b, b)\n"
    stdout: "b: [AC, 2C]\na: [AC, 2C]\nb: [AC, 2C]\n"
    situations: [assigned to itself]
    hints:
      - situation: assigned to itself
        text: Here the other deck is this deck, so its array must still be there when the cards are copied.
