/* Writes each run as one line of JSON. */
#pragma once
#include <stddef.h>

#pragma GCC visibility push(hidden)

enum { BUFFER_BYTES = 1 << 14 };

/* Two buffers: `size` bytes of text that wait to be sent, and one for copying files through. */
typedef struct {
  char *text, *input;
  size_t size;
} Pending;

extern Pending pending;
extern int results_fd;

void write_all(int fd, const char* data, size_t size);
/* Adds the current report to what is pending. */
void put_report(long index);
void send_pending(void);

#pragma GCC visibility pop
