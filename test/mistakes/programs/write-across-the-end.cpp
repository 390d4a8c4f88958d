int main() {
  char* bytes = new char[6];
  *(int*)(bytes + 4) = 1;  //~ out-of-bounds InvalidWrite: 4 bytes inside a block of size 6
  delete[] bytes;
  return 0;
}
