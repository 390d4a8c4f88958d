int main() {
  int number = 1;
  int* pointer = &number;
  delete pointer;  //~ invalid-free InvalidFree: inside the local variable 'number'
  return 0;
}
