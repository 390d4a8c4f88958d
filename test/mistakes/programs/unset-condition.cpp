//@ unseen by sanitizers

int main() {
  int* number = new int;
  if (*number == 4) *number = 0;  //~ uninitialised UninitCondition: a heap allocation
  delete number;
  return 0;
}
