/* A ring through a head node, with no count. */
#include <stdlib.h>

#include "list.h"

struct list {
  item_t item;
  struct list *before, *after;
};

static void link_after(struct list* place, item_t item) {
  struct list* link = malloc(sizeof *link);
  link->item = item;
  link->before = place;
  link->after = place->after;
  place->after->before = link;
  place->after = link;
}

static item_t cut(struct list* link) {
  item_t item = link->item;
  link->before->after = link->after;
  link->after->before = link->before;
  free(link);
  return item;
}

struct list* list_create(void) {
  struct list* head = malloc(sizeof *head);
  head->before = head;
  head->after = head;
  return head;
}

void list_destroy(struct list* head) {
  while (head->after != head) cut(head->after);
  free(head);
}

size_t list_count(const struct list* head) {
  size_t count = 0;
  for (const struct list* link = head->after; link != head; link = link->after) count++;
  return count;
}

void list_push(struct list* head, item_t item) { link_after(head->before, item); }
item_t list_pop(struct list* head) { return cut(head->before); }
void list_unshift(struct list* head, item_t item) { link_after(head, item); }
item_t list_shift(struct list* head) { return cut(head->after); }

bool list_delete(struct list* head, item_t item) {
  for (struct list* link = head->after; link != head; link = link->after) {
    if (link->item == item) {
      cut(link);
      return true;
    }
  }
  return false;
}

void list_reverse(struct list* head) {
  struct list* left = head->after;
  struct list* right = head->before;
  for (size_t swaps = list_count(head) / 2; swaps > 0; swaps--) {
    item_t item = left->item;
    left->item = right->item;
    right->item = item;
    left = left->after;
    right = right->before;
  }
}
