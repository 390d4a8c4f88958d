/* The C library makes its temporary files in /tmp, whatever TMPDIR says. Only bubblewrap can give a program a /tmp of
   its own, so elsewhere these send such files to .tmp in the working folder, whose name is just as long. */
#ifdef __linux__
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int __real_mkstemp(char* pattern);
char* __real_mkdtemp(char* pattern);

static char* redirected(char* pattern) {
  const char* folder = getenv("TMPDIR");
  int has_own_tmp = folder && strcmp(folder, "/tmp") == 0;
  if (!has_own_tmp && strncmp(pattern, "/tmp/", 5) == 0 && access(".tmp", W_OK) == 0) pattern[0] = '.';
  return pattern;
}

int __wrap_mkstemp(char* pattern) { return __real_mkstemp(redirected(pattern)); }

char* __wrap_mkdtemp(char* pattern) { return __real_mkdtemp(redirected(pattern)); }

/* Opens a new file and takes its name away, which is left in `name`. */
static int open_nameless(char* name) {
  int descriptor = __wrap_mkstemp(strcpy(name, "/tmp/fileXXXXXX"));
  if (descriptor >= 0) unlink(name);
  return descriptor;
}

FILE* __wrap_tmpfile(void) {
  char name[L_tmpnam];
  int descriptor = open_nameless(name);
  return descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
}

char* __wrap_tmpnam(char* name) {
  static char own[L_tmpnam];
  if (!name) name = own;
  int descriptor = open_nameless(name);
  return descriptor >= 0 && close(descriptor) == 0 ? name : NULL;
}

/* What the first and third are called under -D_FILE_OFFSET_BITS=64. */
int __wrap_mkstemp64(char* pattern) { return __wrap_mkstemp(pattern); }

FILE* __wrap_tmpfile64(void) { return __wrap_tmpfile(); }
#endif
