int *digits(void) {
  int made[3] = {1, 2, 3};
  return made;  // cause: a pointer to a local variable of digits
}
int main(void) {
  int *all = digits();
  return all[1] == 2 ? 0 : 1;
}
