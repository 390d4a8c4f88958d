/* Names the type of an uncaught exception. The library's demangler would double the size of every program. */
#include <stdbool.h>
#include <stddef.h>

static const char* const BUILT_IN[26] = {
    ['b' - 'a'] = "bool",  ['c' - 'a'] = "char",         ['d' - 'a'] = "double",        ['f' - 'a'] = "float",
    ['i' - 'a'] = "int",   ['j' - 'a'] = "unsigned int", ['l' - 'a'] = "long",          ['m' - 'a'] = "unsigned long",
    ['s' - 'a'] = "short", ['x' - 'a'] = "long long",    ['y' - 'a'] = "unsigned long long",
};

static void append(char** to, const char* end, const char* text, size_t most) {
  while (most-- > 0 && *text && *to < end) *(*to)++ = *text++;
  **to = '\0';
}

/* Gives built-in types, classes and pointers to them in full, and a template without its arguments. */
void hg_readable_type(const char* mangled, char* to, size_t size) {
  const char *start = to, *end = to + size - 1, *at = mangled;
  int pointers = 0;
  for (; *at == 'P' || *at == 'K' || *at == 'N'; at++) pointers += *at == 'P';
  if (*at >= 'a' && *at <= 'z' && BUILT_IN[*at - 'a']) append(&to, end, BUILT_IN[*at - 'a'], size);
  if (at[0] == 'S' && at[1] == 't') append(&to, end, "std", size), at += 2;
  while (*at >= '1' && *at <= '9') {
    size_t length = 0;
    while (*at >= '0' && *at <= '9') length = 10 * length + (*at++ - '0');
    bool isHiddenNamespace = at[0] == '_' && (at[1] == '_' || at[1] == 'G');
    if (!isHiddenNamespace && to != start) append(&to, end, "::", size);
    if (!isHiddenNamespace) append(&to, end, at, length);
    at += length;
  }
  if (to == start) append(&to, end, mangled, size);
  else while (pointers-- > 0) append(&to, end, "*", size);
}
