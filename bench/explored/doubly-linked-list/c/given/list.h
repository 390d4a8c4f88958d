#ifndef LIST_H
#define LIST_H

#include <stdbool.h>
#include <stddef.h>

typedef int item_t;
struct list;

struct list* list_create(void);
void list_destroy(struct list* list);
size_t list_count(const struct list* list);

/* At the back. Popping needs a list that is not empty. */
void list_push(struct list* list, item_t item);
item_t list_pop(struct list* list);

/* At the front. Shifting needs a list that is not empty. */
void list_unshift(struct list* list, item_t item);
item_t list_shift(struct list* list);

/* Takes out the first such item, and says whether there was one. */
bool list_delete(struct list* list, item_t item);
void list_reverse(struct list* list);

#endif
