/* The C library's long has 4 bytes, and the program's has 8, as long long has here. See compiler/long.ts. */
#define _GNU_SOURCE
#include <dirent.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

typedef long long wide;

/* The program's calls of NAME go to hg_wide_NAME. */
#define WIDE(Result, name, parameters, value) Result hg_wide_##name parameters { return value; }

WIDE(wide, atol, (const char* text), atoll(text))
WIDE(wide, strtol, (const char* text, char** end, int base), strtoll(text, end, base))
WIDE(wide, strtoul, (const char* text, char** end, int base), strtoull(text, end, base))
WIDE(wide, wcstol, (const wchar_t* text, wchar_t** end, int base), wcstoll(text, end, base))
WIDE(wide, wcstoul, (const wchar_t* text, wchar_t** end, int base), wcstoull(text, end, base))
WIDE(wide, labs, (wide x), llabs(x))
WIDE(lldiv_t, ldiv, (wide x, wide y), lldiv(x, y))
WIDE(int, ffsl, (wide x), __builtin_ffsll(x))
WIDE(wide, lround, (double x), llround(x))
WIDE(wide, lroundf, (float x), llroundf(x))
WIDE(wide, lroundl, (long double x), llroundl(x))
WIDE(wide, lrint, (double x), llrint(x))
WIDE(wide, lrintf, (float x), llrintf(x))
WIDE(wide, lrintl, (long double x), llrintl(x))
WIDE(int, fseek, (FILE* file, wide offset, int from), fseeko(file, offset, from))
WIDE(wide, ftell, (FILE* file), ftello(file))
WIDE(wide, random, (void), random())
WIDE(wide, lrand48, (void), lrand48())
WIDE(wide, mrand48, (void), mrand48())
WIDE(void, srand48, (wide seed), srand48(seed))
WIDE(wide, sysconf, (int name), sysconf(name))
WIDE(wide, telldir, (DIR* folder), telldir(folder))
WIDE(void, seekdir, (DIR* folder, wide place), seekdir(folder, place))

/* The `l` of the next `%ld` or the like. */
static char* next_long(const char* at) {
  for (; *at; at++) {
    if (*at != '%') continue;
    do at++;
    while ((*at >= '*' && *at <= '9') || *at == ' ' || *at == '#' || *at == '$' || *at == '\'');
    if (*at == 'l' && at[1] && strchr("diouxXn", at[1])) return (char*)at;
    if (!*at) break;
  }
  return NULL;
}

/* All of printf's and scanf's families pass through these two. In a copy of the format, `%ld` becomes `%jd`. */
#define WRAP(name)                                                       \
  int __real_##name(FILE*, const char*, va_list);                        \
  int __wrap_##name(FILE* file, const char* format, va_list arguments) { \
    if (!next_long(format)) return __real_##name(file, format, arguments); \
    char copy[strlen(format) + 1];                                       \
    for (char* at = strcpy(copy, format); (at = next_long(at));) *at = 'j'; \
    return __real_##name(file, copy, arguments);                         \
  }
WRAP(vfprintf)
WRAP(vfscanf)
