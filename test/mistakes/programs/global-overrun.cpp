//@ unseen by valgrind

int table[4];

int main() {
  int* first = table;
  first[4] = 1;  //~ out-of-bounds InvalidWrite: table' of size 16
  return 0;
}
