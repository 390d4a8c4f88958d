# What each sample loses, for `grade lab check`. A name stands for its cpp- and ts- samples alike.
correct: {}
remove-leaks: { remove: leak, transcript: leak }
remove-walks-off-the-end: { remove: crashed }
insert-after-empty-list: { insert_after: crashed }
insert-after-every-match: { insert_after: wrong-output }
insert-after-never-returns: { insert_after: [timeout, wrong-output] }
insert-after-makes-cycle: { insert_after: wrong-output, transcript: wrong-output }
null-before-delete: { delete_last_element: leak, transcript: leak }
delete-last-dangles: { delete_last_element: memory-error, transcript: memory-error }
interleave-leaks-dummy: { interleave: leak, transcript: leak }
interleave-shares-nodes: { interleave: wrong-output, transcript: wrong-output }
interleave-next-unset: { interleave: memory-error, transcript: memory-error }
