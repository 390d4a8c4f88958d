/* Linux has a few error numbers that WASI lacks. These are the values that the C++ library gives them. */
#include_next <errno.h>

#ifndef ENODATA
#define ENODATA 9919
#define ENOSR 9922
#define ENOSTR 9924
#define ETIME 9935
#endif
