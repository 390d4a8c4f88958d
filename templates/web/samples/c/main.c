#include <stdio.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

int main(void) {
  struct node *head = NULL;
  for (int value = 1; value <= 3; value++) {
    struct node *first = malloc(sizeof *first);
    first->value = value;
    first->next = head;
    head = first;
  }

  while (head != NULL) {
    printf("%d\n", head->value);
    struct node *next = head->next;
    free(head); /* Remove this line, or move it up, and run again. */
    head = next;
  }
  return 0;
}
