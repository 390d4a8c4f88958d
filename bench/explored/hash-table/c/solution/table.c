#include "table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry {
  char* key;
  int value;
  struct Entry* next;
} Entry;

struct Table {
  Entry** buckets;
  size_t bucket_count;
  size_t size;
};

static size_t index_of(const char* key, size_t bucket_count) {
  unsigned hash = 5381;
  for (const char* at = key; *at != '\0'; at++) hash = hash * 33 + (unsigned char)*at;
  return hash % bucket_count;
}

static Entry** link_to(const Table* table, const char* key) {
  Entry** link = &table->buckets[index_of(key, table->bucket_count)];
  while (*link != NULL && strcmp((*link)->key, key) != 0) link = &(*link)->next;
  return link;
}

static void grow(Table* table) {
  size_t count = 2 * table->bucket_count;
  Entry** buckets = calloc(count, sizeof *buckets);
  for (size_t i = 0; i < table->bucket_count; i++) {
    Entry* entry = table->buckets[i];
    while (entry != NULL) {
      Entry* next = entry->next;
      size_t index = index_of(entry->key, count);
      entry->next = buckets[index];
      buckets[index] = entry;
      entry = next;
    }
  }
  free(table->buckets);
  table->buckets = buckets;
  table->bucket_count = count;
}

Table* table_new(size_t buckets) {
  Table* table = malloc(sizeof *table);
  table->buckets = calloc(buckets, sizeof *table->buckets);
  table->bucket_count = buckets;
  table->size = 0;
  return table;
}

void table_free(Table* table) {
  for (size_t i = 0; i < table->bucket_count; i++) {
    Entry* entry = table->buckets[i];
    while (entry != NULL) {
      Entry* next = entry->next;
      free(entry->key);
      free(entry);
      entry = next;
    }
  }
  free(table->buckets);
  free(table);
}

void table_put(Table* table, const char* key, int value) {
  Entry** link = link_to(table, key);
  if (*link != NULL) {
    (*link)->value = value;
    return;
  }
  Entry* entry = malloc(sizeof *entry);
  entry->key = malloc(strlen(key) + 1);
  strcpy(entry->key, key);
  entry->value = value;
  entry->next = NULL;
  *link = entry;
  table->size++;
  if (table->size > 3 * table->bucket_count) grow(table);
}

bool table_get(const Table* table, const char* key, int* value) {
  const Entry* entry = *link_to(table, key);
  if (entry == NULL) return false;
  *value = entry->value;
  return true;
}

bool table_remove(Table* table, const char* key) {
  Entry** link = link_to(table, key);
  Entry* entry = *link;
  if (entry == NULL) return false;
  *link = entry->next;
  free(entry->key);
  free(entry);
  table->size--;
  return true;
}

size_t table_size(const Table* table) { return table->size; }

size_t table_buckets(const Table* table) { return table->bucket_count; }

size_t table_values(const Table* table, int* values, size_t max) {
  size_t count = 0;
  for (size_t i = 0; i < table->bucket_count; i++) {
    for (const Entry* entry = table->buckets[i]; entry != NULL && count < max; entry = entry->next) {
      values[count] = entry->value;
      count++;
    }
  }
  return count;
}

void table_print(const Table* table) {
  for (size_t i = 0; i < table->bucket_count; i++) {
    for (const Entry* entry = table->buckets[i]; entry != NULL; entry = entry->next) {
      printf("%s: %d\n", entry->key, entry->value);
    }
  }
}
