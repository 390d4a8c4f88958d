/* Adds what glibc's <stdlib.h> has, unless a strict standard was asked for. */
#include_next <stdlib.h>

#if (defined(_GNU_SOURCE) || defined(_BSD_SOURCE) || defined(_POSIX_C_SOURCE) || defined(_XOPEN_SOURCE)) && \
    !defined(__HEAPGRADE_STDLIB_H)
#define __HEAPGRADE_STDLIB_H
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif
int mkstemp(char*);
char* mkdtemp(char*);
#ifdef __cplusplus
}
#endif
#endif
