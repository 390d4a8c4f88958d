/* A loop that reads on after the end of its input does all its work in the library, where no steps are counted. */
#include <stdio.h>

#include "host.h"

/* Every way of reading comes here when the stream's buffer is empty. */
int __real___uflow(FILE* file);

int __wrap___uflow(FILE* file) {
  if (feof(file)) hg_host_read_past_end();
  return __real___uflow(file);
}
