# yaml-language-server: $schema=../lab.schema.json
schemaVersion: 1
name: generic-list
title: Build a list that holds anything, from raw offsets up to a table of functions

languages:
  ts:
    submit: [nodes.ts, linked.ts, defaults.ts]
    shared: [script.ts]
  c:
    submit: [nodes.c, linked.c, defaults.c]
    shared: [script.h]

# Room for a bubble sort that walks to each index, while an endless loop ends quickly.
limits:
  steps: 100000
  outputKB: 256

cases:
  # Stage 1
  - name: a node with extra bytes
    group: node_new
    points: 1
    generate: nodeNew
    hints:
      - when: [not-started]
        text: One allocation holds both. Clear it only once you know that it is not null.
  - name: where the extra bytes start
    group: node_extra
    points: 1
    generate: nodeExtra
    hints:
      - when: [not-started, wrong-output]
        text: Count in bytes from the start of the node.
  - name: the node before, with and without prev
    group: node_predecessor
    points: 2
    generate: nodePredecessor
    hints:
      - when: [not-started]
        text: With a prev, read it. Only without one must you walk from the first node. An offset of 0 is a real offset.
  - name: link at every place in every kind of chain
    group: node_link
    points: 3
    generate: nodeLink
    hints:
      - when: [not-started, wrong-output]
        text: Set both of the new node's links, and one in each neighbour. Where there is no neighbour, begin or end changes, if it is given.
  - name: unlink every node of every kind of chain
    group: node_unlink
    points: 3
    generate: nodeUnlink
    hints:
      - when: [not-started]
        text: Join the two neighbours, or move begin or end if one is missing. Only then clear the node's own links.
  - name: reverse every kind of chain
    group: node_reverse
    points: 2
    generate: nodeReverse
    hints:
      - when: [not-started]
        text: Save next before you overwrite it. Mend prev, begin and end too, where they exist. With no begin, start from end.

  # Stage 2
  - name: an empty list of each kind of element
    group: linked_new
    points: 1
    generate: linkedNew
    hints:
      - when: [not-started]
        text: Get the block from the allocator, check it, and set begin and end as well as the common fields.
  - name: add at the end
    group: linked_add
    points: 2
    generate: linkedAdd
    hints:
      - when: [not-started, wrong-output]
        text: A node needs extra bytes for one slot. If the allocation fails, change nothing, not even the size.
  - name: insert at every index
    group: linked_insert
    points: 2
    generate: linkedInsert
    hints:
      - when: [not-started, wrong-output]
        text: An index equal to the size is allowed, and a greater one is refused.
      - when: [leak]
        text: A call that is refused must leave nothing allocated.
  - name: insert several elements
    group: linked_insert_array
    points: 2
    generate: linkedInsertArray
    hints:
      - when: [not-started]
        text: The array holds slots, so step by the slot size and take the element out of each. After a failure, return how many went in.
  - name: insert in order
    group: linked_insert_sorted
    points: 1
    generate: linkedInsertSorted
    hints:
      - when: [not-started]
        text: Ask the comparator, and look only at the sign of its answer.
  - name: the slot at every index
    group: linked_at
    points: 1
    generate: linkedAt
    hints:
      - when: [not-started, wrong-output]
        text: Return the slot, not the node and not the element. The size itself is out of range.
  - name: overwrite at every index
    group: linked_set
    points: 1
    generate: linkedSet
    hints:
      - when: [not-started, wrong-output]
        text: Store into the slot. The old element is not destroyed.
  - name: find the first equal element
    group: linked_find
    points: 1
    generate: linkedFind
    hints:
      - when: [not-started, wrong-output]
        text: The comparator takes elements, not slots. Equal elements need not have equal bytes.
  - name: remove at every index
    group: linked_remove
    points: 2
    generate: linkedRemove
    hints:
      - when: [not-started, use-after-free]
        text: Unlink the node, destroy its element if there is a destructor, and release the node last.
  - name: clear
    group: linked_clear
    points: 1
    generate: linkedClear
    hints:
      - when: [not-started, wrong-output, leak]
        text: Destroy every element and release every node. The list must then be a proper empty list.
  - name: free
    group: linked_free
    points: 1
    generate: linkedFree
    hints:
      - when: [not-started, leak]
        text: Clear the list, then give the list itself back to its allocator.
  - name: swap near and distant elements
    group: linked_swap
    points: 2
    generate: linkedSwap
    hints:
      - when: [not-started, wrong-output]
        text: Try neighbours, the two ends, one index twice, and indexes out of range.
  - name: sort
    group: linked_sort
    points: 2
    generate: linkedSort
    hints:
      - when: [not-started]
        text: Look only at the sign of the comparator's answer. If you move nodes, begin, end and every prev must end up right.
  - name: reverse
    group: linked_reverse
    points: 1
    generate: linkedReverse
    hints:
      - when: [not-started]
        text: Stage 1 has done the work.
  - name: iterate both ways
    group: linked_iterate
    points: 2
    generate: linkedIterate
    hints:
      - when: [not-started, wrong-output]
        text: Set both node and slot, when you start and when you advance. Past the last element both are null.
  - name: insert at an iterator
    group: linked_insert_at
    points: 2
    generate: linkedInsertAt
    hints:
      - when: [not-started, wrong-output]
        text: Behind a forward iterator is towards the front of the list, and behind a backward one is towards the end.

  # Stage 3, on the given array list
  - name: insert several elements into an array list
    group: default_insert_array
    points: 2
    generate: defaultInsertArray
    hints:
      - when: [not-started, wrong-output]
        text: Each element goes one index after the last. Stop at the first that fails, and return how many went in.
  - name: insert in order into an array list
    group: default_insert_sorted
    points: 2
    generate: defaultInsertSorted
    hints:
      - when: [not-started]
        text: Find the first element that comes after the new one, and insert at its index.
  - name: swap in an array list
    group: default_swap
    points: 2
    generate: defaultSwap
    hints:
      - when: [not-started, wrong-output]
        text: Exchange whole slots, of any size. Spare room from the allocator may be refused.
      - when: [leak]
        text: Spare room from the allocator must go back on every path.
  - name: sort an array list
    group: default_sort
    points: 2
    generate: defaultSort
    hints:
      - when: [not-started]
        text: Compare elements, and move them by swapping. A swap can fail.
  - name: compare array lists
    group: list_compare
    points: 2
    generate: compareArrays
    hints:
      - when: [not-started, wrong-output]
        text: The first pair of elements that differ decides. Only if there is none does the length matter.

  # These need all three stages.
  - name: the defaults work on a linked list too
    group: together
    generate: defaultsOnLinked
    hints:
      - when: [not-started]
        text: A default must not assume that slots lie side by side. Ask the table for each one.
  - name: linked lists and array lists compare
    group: together
    generate: compareKinds
    hints:
      - when: [not-started]
        text: Use an iterator on each list, so that their kinds do not matter.
  - name: both lists run the same script and end up equal
    group: together
    points: 2
    generate: sameScript
    hints:
      - when: [not-started, wrong-output]
        text: Put the other groups right first. This one calls every function.
