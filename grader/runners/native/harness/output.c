/* Writes a run as one line of JSON. The program could have changed the report, so no count in it is trusted. */
#include <string.h>
#include <unistd.h>

#include "output.h"
#include "state.h"

static const char* const ending_names[ENDING_COUNT] = {
  "running", "returned", "exit", "signal", "unset-pointer", "exception", "stack-overflow", "missing-function",
  "steps", "cpuSeconds", "wallSeconds", "memoryMB", "outputKB", "processes", "fileWriteMB"};

static const char* const warning_fields[WARNING_COUNT] = {",\"reallocToZero\":", ",\"wrongDeleteSize\":", ",\"badAlignment\":"};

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

/* Says whether the stream holds anything between these offsets. */
static bool put_part(const char* before, int fd, long from, long to) {
  put(before);
  put_char('"');
  long at = within(from, settings.output_bytes), end = within(to, settings.output_bytes);
  for (long size; at < end; at += size) {
    if ((size = pread(fd, pending.input, (size_t)within(end - at, BUFFER_BYTES), stream_start + at)) <= 0) break;
    put_escaped(pending.input, (size_t)size);
  }
  put_char('"');
  return at > from;
}

/* Also empties the stream for the next run. */
static void put_stream(const char* before, int fd) {
  if (!put_part(before, fd, 0, settings.output_bytes)) return;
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

#define FIELD(name, value) put_number(",\"" name "\":", value)

/* The fields of a Stop, each after a comma. */
static void put_stop(const Stop* end) {
  FIELD("value", end->value), FIELD("call", end->call), FIELD("allocating", end->allocating);
  FIELD("inputEnded", end->input_ended);
  FIELD("access", within(end->access, JUMP)), FIELD("address", end->address), FIELD("stackBytes", end->stack_bytes);
  put_stack(",\"stack\":", end->stack, within(end->depth, MAX_FRAMES));
  put_stack(",\"origin\":", end->origin, within(end->origin_depth, LEAK_FRAMES));
  put(",\"message\":\"");
  put_escaped(end->message, strnlen(end->message, sizeof end->message));
  put("\",\"ending\":\"");
  put(ending_names[within(end->ending, ENDING_COUNT - 1)]);
  put_char('"');
}

/* What few runs have is left out of the others. */
static void put_rarities(void) {
  if (report->was_starved) put(",\"wasStarved\":true");
  if (report->was_unwatched) put(",\"wasUnwatched\":true");
  if (report->printed_before_main > 0) put_part(",\"beforeMain\":", streams[STDOUT], 0, report->printed_before_main);
  if (report->main_has_ended && lseek(streams[STDOUT], 0, SEEK_CUR) - stream_start > report->printed_by_end_of_main)
    put_part(",\"afterMain\":", streams[STDOUT], report->printed_by_end_of_main, settings.output_bytes);
  if (report->postponed) put(",\"postponed\":true");
  if (report->in_one_call) put(",\"inOneCall\":true");
  if (report->miscounted) put(",\"miscounted\":true");
  if (report->forked) put(",\"forked\":true");
  if (settings.whole_process) put(",\"wholeProcess\":true");
  for (int i = 0; i < WARNING_COUNT; i++)
    if (report->warning_depths[i]) put_stack(warning_fields[i], report->warnings[i], within(report->warning_depths[i], LEAK_FRAMES));
  if (report->child_crash.ending == RUNNING) return;
  put(",\"childCrash\":{\"inChild\":true");
  put_stop(&report->child_crash);
  put_char('}');
}

void put_report(long index) {
  const Tally *own = &report->tally, *children = &report->children_tally;
  put_number("{\"index\":", index);
  FIELD("finished", report->finished), FIELD("errors", report->errors), FIELD("liveBlocks", own->live_blocks);
  FIELD("allocs", own->allocs + children->allocs), FIELD("frees", own->frees + children->frees), FIELD("bytes", own->bytes + children->bytes);
  FIELD("calls", report->calls), FIELD("unsureFromCall", report->unsure_from_call);
  put_stop(&report->stop);
  put_rarities();
  put_groups();
  put_stream(",\"stdout\":", streams[STDOUT]);
  put_stream(",\"stderr\":", streams[STDERR]);
  put_stream(",\"debugOutput\":", streams[DEBUG]);
  put(",\"labels\":\"");
  put_escaped(report->labels, (size_t)within(report->label_bytes, LABEL_BYTES));
  put("\"}\n");
}
