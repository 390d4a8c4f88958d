#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { void* items; size_t size, count, capacity; void (*destroy)(void*); } Vector;

static void push(Vector* vector, const void* item) {
  if (vector->count == vector->capacity)
    vector->items = realloc(vector->items, (vector->capacity = 2 * vector->capacity + 1) * vector->size);
  memcpy((char*)vector->items + vector->count++ * vector->size, item, vector->size);
}

static char* format(const char* pattern, ...) {
  va_list first, second;
  va_start(first, pattern);
  va_copy(second, first);
  char* text = malloc(vsnprintf(NULL, 0, pattern, first) + 1);
  vsprintf(text, pattern, second);
  va_end(first), va_end(second);
  return text;
}

static void print_and_free(char** text) { puts(*text), free(*text); }

int main(void) {
  Vector texts = {.size = sizeof(char*), .destroy = (void (*)(void*))print_and_free};
  for (int i = 0; i < 9; i++) push(&texts, &(char*){format("%02d|%-4x|%+.2e|%c", i, i * 37, i / 3.0, 'a' + i)});
  for (size_t i = 0; i < texts.count; i++) texts.destroy((char**)texts.items + i);
  free(texts.items);
}
