//@ unseen by valgrind

struct Base {
  int a;
};
struct Derived : Base {
  int b[4];
};

int main() {
  Base* object = new Derived;
  delete object;  //~ wrong-delete-type MismatchedAllocateDeallocateSize: inside a block of size 20
  return 0;
}
