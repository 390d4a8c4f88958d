# What each sample loses, for `grade lab check`. A name stands for its cpp- and ts- samples alike.
only-leak-fixed: { reverse: memory-error, largest: memory-error, removeEnds: memory-error, rotate: memory-error }
only-leak-left: { removeDuplicates: leak }
ts-largest-starts-at-zero: { largest: wrong-output }
