# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: linked-list
title: Delete from, insert into and interleave singly linked lists

languages:
  ts:
    submit: [linked-list.ts]
    shared: [script.ts]
  cpp:
    submit: [linked_list.cpp]
    shared: [script.h]

# Room for a solution that walks the longest list once for each of its nodes, while an endless loop ends quickly.
limits:
  steps: 200000
  cpuSeconds: 2
  wallSeconds: 20
  outputKB: 256 # Room to print a long list a few times in every turn of a loop.

cases:
  - name: the course's transcript
    group: transcript
    points: 4
    stdinFile: transcript.in
    stdoutFile: transcript.out

  - name: delete the only node
    group: delete_last_element
    label: delete_last_element([1])
    stdin: "delete_last_element([1])\n"
    stdout: "[]\n"
    situations: [one node]
  - name: delete the last of three
    group: delete_last_element
    label: delete_last_element([1, 2, 3])
    stdin: "delete_last_element([1, 2, 3])\n"
    stdout: "[1, 2]\n"
    situations: [two or more nodes]
  - name: delete from every short list
    group: delete_last_element
    generate: deleteLastShort
    hints:
      - when: [not-started]
        text: Stop at the node before the last. An empty list and a list of one node have no such node.
      - situation: empty list
        text: An empty list has no last node, and must stay as it is.
      - when: [wrong-output, crashed, use-after-free]
        situation: one node
        text: With one node there is none before the last, so it is head itself that must change.
  - name: delete from long lists
    group: delete_last_element
    generate: deleteLastLong

  - name: remove the head
    group: remove
    label: remove([1, 2], 1)
    stdin: "remove([1, 2], 1)\n"
    stdout: "[2]\n"
    situations: [key in the first node]
  - name: remove only the first match
    group: remove
    label: remove([1, 2, 3, 2], 2)
    stdin: "remove([1, 2, 3, 2], 2)\n"
    stdout: "[1, 3, 2]\n"
    situations: [key twice, key further on]
  - name: remove from every short list
    group: remove
    generate: removeShort
    hints:
      - when: [not-started]
        text: Keep a pointer to the node, unlink it, and then delete it. The key may be absent, or be there twice.
      - situation: empty list
        text: The list may be empty.
      - situation: key absent
        text: If the key is absent, the list must stay as it is.
      - when: [wrong-output, crashed, use-after-free]
        situation: key in the first node
        text: The first node has none before it, so it is head itself that must change.
      - when: [wrong-output]
        situation: key twice
        text: Only the first node with the key is removed.
  - name: remove from long lists
    group: remove
    generate: removeLong

  - name: insert in the middle
    group: insert_after
    label: insert_after([1, 2, 3], 2, 4)
    stdin: "insert_after([1, 2, 3], 2, 4)\n"
    stdout: "[1, 2, 4, 3]\n"
    situations: [key further on]
  - name: insert an equal key in every short list
    group: insert_after
    generate: insertEqualShort
    hints:
      - situation: empty list
        text: The list may be empty.
      - when: [timeout, limit]
        situation: new key equals old key
        text: Here the new node has the very key that is sought. A search that goes on after inserting meets it next.
  - name: insert a different key in every short list
    group: insert_after
    generate: insertDifferentShort
    hints:
      - when: [not-started]
        text: Point the new node at the rest of the list before you link it in.
      - situation: key absent
        text: If the key is absent, no node is added.
      - when: [wrong-output]
        situation: key twice
        text: Only the first node with the key gets a new one after it.
      - situation: key only in the last node
        text: The key may be in the last node.
  - name: insert in long lists
    group: insert_after
    generate: insertLong

  - name: interleave a short list and a longer one
    group: interleave
    label: interleave([1, 2], [3, 4, 5])
    stdin: "interleave([1, 2], [3, 4, 5])\n"
    stdout: "[1, 3, 2, 4, 5]\n"
    situations: [second list longer, lengths differ]
  - name: interleave every pair of short lists
    group: interleave
    generate: interleaveShort
    hints:
      - when: [not-started]
        text: Make one new node for each key, also for the rest of the longer list.
      - situation: both lists empty
        text: Both lists may be empty, and then so is the result.
      - when: [wrong-output]
        situation: lengths differ
        text: When one list runs out, the rest of the other is copied too.
  - name: interleave a list with itself
    group: interleave
    generate: interleaveSame
  - name: interleave long lists
    group: interleave
    generate: interleaveLong
