/* The process in which the program runs. */
#pragma once

#pragma GCC visibility push(hidden)

typedef struct {
  long count;
  /* Which mutant is on, in a copy of a program that holds many: see mutant-input.ts. */
  long mutant;
  /* Each argument ends in a zero byte. */
  char text[];
} Arguments;

/* The supervisor writes a byte to `go` when an input is ready; a worker that can take another answers on `done`. */
extern int go[2], done[2];
/* The supervisor fills in the first, which it shares, and makes room for the second, which becomes argv. */
extern Arguments* arguments;
extern char** argument_list;

/* Returns once for each input, into the program's constructors and then its main. */
void become_worker(void);

#pragma GCC visibility pop
