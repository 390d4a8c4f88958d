struct cell { int value; struct cell *next; };
int total(struct cell *list) {
  int sum = 0;
  struct cell *at = list;
  while (list != 0) {  // cause: condition never changes; It moves `at` instead
    sum += at->value;
    at = at->next;
  }
  return sum;
}
int main(void) {
  struct cell only = {1, 0};
  return total(&only);
}
