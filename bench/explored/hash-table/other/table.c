/* Open addressing. A removal puts the rest of its run back in, so there are no tombstones. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

typedef struct {
  char* key;
  int value;
} Slot;

struct Table {
  Slot* slots;
  size_t room;
  size_t used;
};

static Slot* slot_for(const Table* table, const char* key) {
  size_t at = 0;
  for (const char* letter = key; *letter != '\0'; letter++) at = (at * 7 + (size_t)*letter) % table->room;
  while (table->slots[at].key != NULL && strcmp(table->slots[at].key, key) != 0) at = (at + 1) % table->room;
  return &table->slots[at];
}

Table* table_new(size_t buckets) {
  Table* table = calloc(1, sizeof *table);
  table->room = buckets + 2;
  table->slots = calloc(table->room, sizeof(Slot));
  return table;
}

void table_free(Table* table) {
  for (size_t i = 0; i < table->room; i++) free(table->slots[i].key);
  free(table->slots);
  free(table);
}

void table_put(Table* table, const char* key, int value) {
  if (table->used + 2 > table->room) {
    Table old = *table;
    table->room = 3 * old.room;
    table->slots = calloc(table->room, sizeof(Slot));
    for (size_t i = 0; i < old.room; i++) {
      if (old.slots[i].key != NULL) *slot_for(table, old.slots[i].key) = old.slots[i];
    }
    free(old.slots);
  }
  Slot* slot = slot_for(table, key);
  if (slot->key == NULL) {
    slot->key = strdup(key);
    table->used++;
  }
  slot->value = value;
}

bool table_get(const Table* table, const char* key, int* value) {
  const Slot* slot = slot_for(table, key);
  *value = slot->value;
  return slot->key != NULL;
}

bool table_remove(Table* table, const char* key) {
  Slot* slot = slot_for(table, key);
  if (slot->key == NULL) return false;
  free(slot->key);
  slot->key = NULL;
  table->used--;
  size_t at = (size_t)(slot - table->slots + 1) % table->room;
  while (table->slots[at].key != NULL) {
    Slot moved = table->slots[at];
    table->slots[at].key = NULL;
    *slot_for(table, moved.key) = moved;
    at = (at + 1) % table->room;
  }
  return true;
}

size_t table_size(const Table* table) { return table->used; }

size_t table_buckets(const Table* table) { return table->room; }

size_t table_values(const Table* table, int* values, size_t max) {
  size_t count = 0;
  for (size_t i = 0; i < table->room && count < max; i++) {
    if (table->slots[i].key != NULL) values[count++] = table->slots[i].value;
  }
  return count;
}

void table_print(const Table* table) {
  for (size_t i = 0; i < table->room; i++) {
    if (table->slots[i].key != NULL) printf("%s: %d\n", table->slots[i].key, table->slots[i].value);
  }
}
