# What each sample loses, for `grade lab check`. A name stands for its cpp- and ts- samples alike.
# The tracked heap, the sanitizers and Valgrind 3.22 see the delete itself. Older Valgrinds see only what follows from it.
cpp-destructor-not-virtual:
  delete through a base pointer: leak or memory-error
  desktops with up to six windows: wrong-output or memory-error
ts-destructor-not-virtual: { delete through a base pointer: leak, desktops with up to six windows: wrong-output }
base-draw-not-called: { TitledWindow: wrong-output, virtual: wrong-output, Desktop: wrong-output }
ts-draw-not-virtual: { draw through a base pointer: wrong-output, desktops with up to six windows: wrong-output }
ts-desktop-overflows: { desktops with up to six windows: memory-error }
