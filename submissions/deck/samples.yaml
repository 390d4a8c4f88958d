# What each sample loses, for `grade lab check`. A name stands for its cpp- and ts- samples alike.
delete-for-array: { destructor: memory-error }
shallow-copy: { copy: wrong-output }
ts-assign-leaks: { assign: leak }
ts-assign-deletes-first: { assign a deck to itself: memory-error }
ts-empty-deck-keeps-array:
  { destroy a deck whose cards were all drawn: leak, create: leak, assign between decks of each size: leak }
