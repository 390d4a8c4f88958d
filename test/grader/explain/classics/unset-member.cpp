#include <stdio.h>
struct Link {
  int key;
  Link* next;
  Link(int value) { key = value; }  // cause: leaves next unset
};
int main() {
  Link* link = new Link(1);
  if (link->next == nullptr) puts("end");
  delete link;
}
