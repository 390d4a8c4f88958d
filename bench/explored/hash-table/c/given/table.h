#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>
#include <stddef.h>

/* A map from strings to numbers. It keeps its own copy of each key. */
typedef struct Table Table;

Table* table_new(size_t buckets);
void table_free(Table* table);

/* Adds the key, or gives it a new value. */
void table_put(Table* table, const char* key, int value);
/* If the key is there, stores its value and returns true. */
bool table_get(const Table* table, const char* key, int* value);
bool table_remove(Table* table, const char* key);
size_t table_size(const Table* table);
size_t table_buckets(const Table* table);
/* Stores up to `max` values, in any order, and returns how many. */
size_t table_values(const Table* table, int* values, size_t max);
void table_print(const Table* table);

#endif
