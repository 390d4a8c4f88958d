# What each sample loses, for `grade lab check`. A name stands for its c- and ts- samples alike.
table-of-defaults: {}
prev-at-zero-ignored: { node_link: memory-error, node_unlink: wrong-output, node_reverse: wrong-output }
unlink-keeps-links: { node_unlink: wrong-output }
reverse-assumes-begin: { node_reverse: crashed }
new-ignores-failure: { linked_new: crashed }
add-ignores-failure: { linked_add: wrong-output }
insert-leaks-on-bad-index: { linked_insert: leak }
find-compares-slots: { linked_find: wrong-output, together: wrong-output }
clear-skips-destructor: { linked_clear: wrong-output, linked_free: wrong-output, together: wrong-output }
free-bypasses-allocator: { linked_free: memory-error }
destroys-after-release:
  { linked_remove: memory-error, linked_clear: memory-error, linked_free: memory-error, together: memory-error }
swap-leaks-spare: { default_swap: leak, default_sort: leak, together: leak }
