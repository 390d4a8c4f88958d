#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

struct cell { long long value; struct cell* next; };

static struct cell* sort(struct cell* list) {
  if (!list || !list->next) return list;
  struct cell *slow = list, *fast = list->next, head, *tail = &head;
  while (fast && fast->next) slow = slow->next, fast = fast->next->next;
  struct cell* second = slow->next;
  slow->next = NULL;
  for (list = sort(list), second = sort(second); list && second; tail = tail->next) {
    struct cell** least = list->value <= second->value ? &list : &second;
    tail->next = *least;
    *least = (*least)->next;
  }
  tail->next = list ? list : second;
  return head.next;
}

int main(void) {
  struct cell* list = NULL;
  for (long long i = 1; i <= 200; i++) {
    struct cell* cell = malloc(sizeof *cell);
    cell->value = i * i * 2654435761LL % 100000000007LL, cell->next = list, list = cell;
  }
  for (struct cell *cell = sort(list), *next; cell; cell = next) {
    assert(!cell->next || cell->value <= cell->next->value);
    printf("%lld\n", cell->value);
    next = cell->next;
    free(cell);
  }
}
