/* Tells the host when main begins and ends, so that what is printed outside it can be told apart. */
#include "host.h"

void hg_flush(void);
void __real___funcs_on_exit(void);

/* The runtime is linked after the program, so this follows the program's constructors. */
static __attribute__((constructor)) void before_main(void) {
  hg_flush();
  hg_host_mark_main();
}

void __wrap___funcs_on_exit(void) {
  hg_flush();
  hg_host_mark_main();
  __real___funcs_on_exit();
}
