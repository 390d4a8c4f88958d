# What each sample loses, for `grade lab check`. A name stands for its cpp- and ts- samples alike.
context-freed: { watchTotal: memory-error }
clone-slices: { Alarm: wrong-output }
virtual-missing: { Listener: wrong-output, Logger: wrong-output, Alarm: wrong-output }
ts-context-on-the-stack: { watchTotal: memory-error }
ts-context-never-released: { watchTotal: leak }
ts-clone-forgets-count: { alarms near their limits: wrong-output }
