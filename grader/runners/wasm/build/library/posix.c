/* Functions that course code uses, and that the C library for WebAssembly lacks. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grader.h"

enum { PLACEHOLDERS = 6, NOT_FOUND = 127 << 8 };

int mkstemp(char* name) {
  static unsigned made;
  size_t length = strlen(name);
  if (length < PLACEHOLDERS || strcmp(name + length - PLACEHOLDERS, "XXXXXX") != 0) return errno = EINVAL, -1;
  for (;;) {
    unsigned number = made++;
    for (int i = 1; i <= PLACEHOLDERS; i++, number /= 26) name[length - i] = 'a' + number % 26;
    int descriptor = open(name, O_RDWR | O_CREAT | O_EXCL, 0600);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

char* tmpnam(char* name) {
  static char own[L_tmpnam];
  int descriptor = mkstemp(name = strcpy(name ? name : own, "/dev/shm/XXXXXX"));
  if (descriptor < 0) return NULL;
  close(descriptor);
  unlink(name);
  return name;
}

char* mkdtemp(char* name) {
  int descriptor = mkstemp(name);
  if (descriptor < 0) return NULL;
  close(descriptor);
  unlink(name);
  return mkdir(name, 0700) == 0 ? name : NULL;
}

FILE* tmpfile(void) {
  char name[] = "/dev/shm/tmpXXXXXX";
  int descriptor = mkstemp(name);
  if (descriptor < 0) return NULL;
  unlink(name);
  return fdopen(descriptor, "w+");
}

/* Programs pause, and clear or colour the screen, this way. With no terminal on Linux the command fails, and they go on. */
int system(const char* command) {
  if (!command) return 1;
  if (strncasecmp(command, "pause", 5) == 0 || strncasecmp(command, "color ", 6) == 0) return NOT_FOUND;
  if (strcasecmp(command, "cls") == 0 || strcmp(command, "clear") == 0) return NOT_FOUND;
  hg_report_unsupported("other processes (system)");
}

/* C11 dropped this, and Linux keeps it. */
char* gets(char* line) {
  char* end = line;
  int c;
  while ((c = getchar()) != EOF && c != '\n') *end++ = c;
  if (c == EOF && end == line) return NULL;
  *end = '\0';
  return line;
}

/* There is one thread, so its variables end with the program, and there is nothing to lock. */
int __cxa_atexit(void (*destroy)(void*), void* object, void* library);
int __cxa_thread_atexit(void (*destroy)(void*), void* object, void* library) {
  return __cxa_atexit(destroy, object, library);
}

void flockfile(FILE* file) { (void)file; }
void funlockfile(FILE* file) { (void)file; }

/* A death test calls this. Where each test is a case, the adapter has its own. */
void hg_test_needs_process(void) { hg_report_unsupported("a test that needs a second process"); }
