struct cell { int key; struct cell *next; };
void copy(struct cell *a, struct cell *b) {
  a->next->key = b->key;  // cause: `a->next` is null: `a`, with key 1, is the last node
}
int main(void) {
  struct cell a = {1, 0}, b = {2, &a};
  copy(&a, &b);
}
