/* A program may include this and never wait. One that does call these cannot run here, and is told so. */
#pragma once
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif
pid_t wait(int*);
pid_t waitpid(pid_t, int*, int);
#ifdef __cplusplus
}
#endif
