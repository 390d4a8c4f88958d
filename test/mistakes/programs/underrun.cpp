int main() {
  int* numbers = new int[4];
  volatile int before = numbers[-1];  //~ out-of-bounds InvalidRead: 4 bytes before a block of size 16
  delete[] numbers;
  return 0;
}
