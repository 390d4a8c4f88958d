struct cell { int value; struct cell *next; };
int main(void) {
  struct cell only = {1, 0}, *at = &only;
  while (at != 0)  // cause: one step too far
    at = at->next;
  return at->value;
}
