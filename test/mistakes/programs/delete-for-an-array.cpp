int main() {
  int* numbers = new int[4];
  delete numbers;  //~ mismatched-free MismatchedFree: inside a block of size 16
  return 0;
}
