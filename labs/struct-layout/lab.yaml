# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: struct-layout
title: Work out sizes and offsets, and reach fields with nothing but addresses

languages:
  ts:
    submit: [layout.ts, walk.ts]
    shared: [script.ts]
  c:
    submit: [layout.c, [walk.c, walk.asm]]
    shared: [script.h]

# Steps are not counted in assembly, so there it is CPU time that ends an endless loop.
limits:
  steps: 50000
  cpuSeconds: 3
  outputKB: 256

cases:
  - name: the offset of a field
    group: field_offset
    points: 2
    generate: offsets
    hints:
      - when: [not-started, wrong-output]
        text: A field starts at the first multiple of its alignment at or after the end of the field before it.
  - name: the size of a struct
    group: struct_size
    points: 2
    generate: sizes
    hints:
      - when: [not-started, wrong-output]
        text: After the last field, pad up to a multiple of the largest alignment. For an array, that is not its size.
  - name: the padding in a struct
    group: struct_padding
    points: 2
    generate: paddings
    hints:
      - when: [not-started, wrong-output]
        text: Count the gaps between the fields, and the one after the last.

  - name: read every word
    group: word_at
    points: 2
    generate: everyWord
    hints:
      - when: [not-started]
        text: A word is a long, 8 bytes. Indexing a pointer to long already moves 8 bytes at a time.
  - name: reverse two, three and four words
    group: reverse_words
    points: 2
    generate: reversedWords
    hints:
      - when: [not-started]
        text: The size is in bytes, not words. Stop in the middle, or each pair is swapped back.

  - name: add up the ids
    group: sum_ids
    points: 3
    generate: sums
    hints:
      - when: [not-started]
        text: The address of next is the node's plus 8 bytes. Load the pointer stored there to reach the next node. Ids are 8 bytes wide.
  - name: find a node by its id
    group: find_id
    points: 3
    generate: searches
    hints:
      - when: [not-started]
        text: Test for null before you read a node. Compare all 8 bytes of the id, and return the node's own address.

  - name: read characters of short and long texts
    group: char_at
    points: 2
    generate: characters
    hints:
      - when: [not-started]
        text: The struct starts with a pointer to the characters, not with the characters. Load it, then index it.
  - name: shout short and long texts
    group: shout
    points: 2
    generate: shouts
    hints:
      - when: [not-started, wrong-output]
        text: No zero byte ends the characters. The length is at offset 8. Leave all but a to z alone.
