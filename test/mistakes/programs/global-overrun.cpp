//@ unseen by valgrind

int table[4];

int main() {
  int* first = table;
  volatile int past = first[4];  //~ out-of-bounds InvalidRead: table' of size 16
  return 0;
}
