#include "list.h"

#include <assert.h>
#include <stdlib.h>

struct node {
  item_t item;
  struct node *prev, *next;
};

struct list {
  struct node *first, *last;
  size_t count;
};

struct list* list_create(void) {
  struct list* list = malloc(sizeof *list);
  list->first = NULL;
  list->last = NULL;
  list->count = 0;
  return list;
}

void list_destroy(struct list* list) {
  struct node* node = list->first;
  while (node != NULL) {
    struct node* next = node->next;
    free(node);
    node = next;
  }
  free(list);
}

size_t list_count(const struct list* list) { return list->count; }

void list_push(struct list* list, item_t item) {
  struct node* node = malloc(sizeof *node);
  node->item = item;
  node->prev = list->last;
  node->next = NULL;
  if (list->last != NULL) list->last->next = node;
  else list->first = node;
  list->last = node;
  list->count++;
}

item_t list_pop(struct list* list) {
  assert(list->last != NULL);
  struct node* node = list->last;
  item_t item = node->item;
  list->last = node->prev;
  if (list->last != NULL) list->last->next = NULL;
  else list->first = NULL;
  free(node);
  list->count--;
  return item;
}

void list_unshift(struct list* list, item_t item) {
  struct node* node = malloc(sizeof *node);
  node->item = item;
  node->prev = NULL;
  node->next = list->first;
  if (list->first != NULL) list->first->prev = node;
  else list->last = node;
  list->first = node;
  list->count++;
}

item_t list_shift(struct list* list) {
  assert(list->first != NULL);
  struct node* node = list->first;
  item_t item = node->item;
  list->first = node->next;
  if (list->first != NULL) list->first->prev = NULL;
  else list->last = NULL;
  free(node);
  list->count--;
  return item;
}

bool list_delete(struct list* list, item_t item) {
  struct node* node = list->first;
  while (node != NULL && node->item != item) node = node->next;
  if (node == NULL) return false;
  if (node->prev != NULL) node->prev->next = node->next;
  else list->first = node->next;
  if (node->next != NULL) node->next->prev = node->prev;
  else list->last = node->prev;
  free(node);
  list->count--;
  return true;
}

void list_reverse(struct list* list) {
  struct node* node = list->first;
  list->first = list->last;
  list->last = node;
  while (node != NULL) {
    struct node* next = node->next;
    node->next = node->prev;
    node->prev = next;
    node = next;
  }
}
