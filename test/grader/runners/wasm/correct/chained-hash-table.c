#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry { struct Entry* next; int count; char word[]; } Entry;
typedef struct { Entry** buckets; size_t size, used; } Table;

static uint32_t hash(const char* word) {
  uint32_t value = 5381;
  while (*word) value = value * 33 + *word++;
  return value;
}

static void grow(Table* table) {
  size_t size = table->size * 2 + 1;
  Entry** buckets = calloc(size, sizeof *buckets);
  for (size_t i = 0; i < table->size; i++)
    for (Entry *entry = table->buckets[i], *next; entry; entry = next) {
      next = entry->next;
      entry->next = buckets[hash(entry->word) % size];
      buckets[hash(entry->word) % size] = entry;
    }
  free(table->buckets);
  table->buckets = buckets, table->size = size;
}

static void add(Table* table, const char* word) {
  if (table->used >= table->size) grow(table);
  Entry** link = &table->buckets[hash(word) % table->size];
  while (*link && strcmp((*link)->word, word) != 0) link = &(*link)->next;
  if (!*link) {
    *link = calloc(1, sizeof(Entry) + strlen(word) + 1);
    strcpy((*link)->word, word);
    table->used++;
  }
  (*link)->count++;
}

int main(void) {
  Table table = {0};
  char word[32];
  while (scanf("%31s", word) == 1) add(&table, word);
  for (size_t i = 0; i < table.size; i++)
    for (Entry *entry = table.buckets[i], *next; entry; entry = next) {
      printf("%3zu %-10s %d\n", i, entry->word, entry->count);
      next = entry->next;
      free(entry);
    }
  free(table.buckets);
}
