#include <stdlib.h>
#include <string.h>

typedef struct Entry {
  char *word;
  int count;
  struct Entry *next;
} Entry;

typedef struct {
  Entry **buckets;
  int size;
} Table;

Entry **find(Table *table, const char *word) {
  Entry **link = &table->buckets[word[0] % table->size];
  while (*link && strcmp((*link)->word, word) != 0) link = &(*link)->next;
  return link;
}

void add(Table *table, const char *word) {
  Entry **link = find(table, word);
  if (*link == NULL) {
    *link = calloc(1, sizeof(Entry));
    (*link)->word = strdup(word);
  }
  (*link)->count++;
}

void drop(Table *table, const char *word) {
  Entry **link = find(table, word);
  Entry *entry = *link;
  *link = entry->next;
  free(entry); /* loses the word */
}

int main(void) {
  Table table = {calloc(4, sizeof(Entry *)), 4};
  add(&table, "ant");
  add(&table, "eel");
  add(&table, "cat");
  drop(&table, "ant");
  for (int i = 0; i < table.size; i++)
    while (table.buckets[i]) {
      Entry *entry = table.buckets[i];
      table.buckets[i] = entry->next;
      free(entry->word);
      free(entry);
    }
  free(table.buckets);
}
