//@ unseen by valgrind

int main() {
  int numbers[4] = {};
  int* first = numbers;
  volatile int past = first[4];  //~ out-of-bounds InvalidRead: 0 bytes after the local variable 'numbers' of size 16
  return 0;
}
