int main() {
  int* numbers = new int[4];
  numbers[4] = 1;  //~ out-of-bounds InvalidWrite: 0 bytes after a block of size 16 alloc'd
  delete[] numbers;
  return 0;
}
