/* Writes a run as one line of JSON. The program could have changed the report, so no count in it is trusted. */
#include <string.h>
#include <unistd.h>

#include "output.h"
#include "state.h"

static const char* const ending_names[ENDING_COUNT] = {
  "running", "returned", "exit", "signal", "unset-pointer", "exception", "stack-overflow", "missing-function",
  "steps", "cpuSeconds", "wallSeconds", "memoryMB", "outputKB", "processes", "fileWriteMB"};

int results_fd;
Pending pending;

void write_all(int fd, const char* data, size_t size) {
  for (ssize_t written; size > 0; data += written, size -= (size_t)written)
    if ((written = write(fd, data, size)) < 0) fail("write");
}

void send_pending(void) {
  write_all(results_fd, pending.text, pending.size);
  pending.size = 0;
}

static inline void put_char(char letter) {
  if (pending.size == BUFFER_BYTES) send_pending();
  pending.text[pending.size++] = letter;
}

static void put(const char* text) {
  while (*text) put_char(*text++);
}

static void put_digits(unsigned long number) {
  if (number >= 10) put_digits(number / 10);
  put_char((char)('0' + number % 10));
}

static void put_number(const char* before, long number) {
  put(before);
  if (number < 0) put_char('-');
  put_digits(number < 0 ? -(unsigned long)number : (unsigned long)number);
}

static void put_escaped(const char* text, size_t size) {
  for (const unsigned char* at = (const unsigned char*)text; size > 0; at++, size--) {
    if (*at >= ' ' && *at != '"' && *at != '\\') put_char((char)*at);
    else put("\\u00"), put_char((char)('0' + *at / 16)), put_char("0123456789abcdef"[*at % 16]);
  }
}

static void put_stack(const char* before, const uintptr_t* stack, long depth) {
  put(before);
  put_char('[');
  for (long i = 0; i < depth; i++) put_number(i ? "," : "", (long)stack[i]);
  put_char(']');
}

/* Also empties the stream for the next run. */
static void put_stream(const char* before, int fd) {
  put(before);
  put_char('"');
  for (long sent = 0, size; sent < settings.output_bytes; sent += size) {
    size = pread(fd, pending.input, (size_t)within(settings.output_bytes - sent, BUFFER_BYTES), stream_start + sent);
    if (size <= 0 && sent == 0) return put_char('"');
    if (size <= 0) break;
    put_escaped(pending.input, (size_t)size);
  }
  put_char('"');
  if (ftruncate(fd, 0) != 0) fail("ftruncate");
  lseek(fd, stream_start, SEEK_SET);
}

static void put_groups(void) {
  put(",\"groups\":[");
  for (long i = 0; i < within(report->group_count, MAX_GROUPS); i++) {
    const Group* group = &report->groups[i];
    put_number(i ? ",{\"class\":" : "{\"class\":", within(group->leak_class, REACHABLE));
    put_number(",\"call\":", group->call);
    put_number(",\"bytes\":", group->bytes);
    put_number(",\"blocks\":", group->blocks);
    put_number(",\"indirectBytes\":", group->indirect_bytes);
    put_stack(",\"stack\":", group->stack, within(group->depth, LEAK_FRAMES));
    put_char('}');
  }
  put_char(']');
}

void put_report(long index) {
  put_number("{\"index\":", index);
#define FIELD(name, value) put_number(",\"" name "\":", value)
  FIELD("value", report->value), FIELD("finished", report->finished), FIELD("errors", report->errors);
  FIELD("allocs", report->tally.allocs), FIELD("frees", report->tally.frees), FIELD("bytes", report->tally.bytes);
  FIELD("liveBlocks", report->tally.live_blocks), FIELD("allocating", report->allocating);
  FIELD("calls", report->calls), FIELD("call", report->call), FIELD("unsureFromCall", report->unsure_from_call);
  FIELD("access", within(report->access, JUMP)), FIELD("address", report->address), FIELD("stackBytes", report->stack_bytes);
  put_stack(",\"stack\":", report->stack, within(report->depth, MAX_FRAMES));
  put_stack(",\"origin\":", report->origin, within(report->origin_depth, LEAK_FRAMES));
  put_groups();
  put_stream(",\"stdout\":", streams[STDOUT]);
  put_stream(",\"stderr\":", streams[STDERR]);
  put_stream(",\"debugOutput\":", streams[DEBUG]);
  put(",\"labels\":\"");
  put_escaped(report->labels, (size_t)within(report->label_bytes, LABEL_BYTES));
  put("\",\"message\":\"");
  put_escaped(report->message, strnlen(report->message, sizeof report->message));
  put("\",\"ending\":\"");
  put(ending_names[within(report->ending, ENDING_COUNT - 1)]);
  put("\"}\n");
}
