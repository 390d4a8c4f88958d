#include <stdio.h>

double power(double base, int n) {
  if (n == 0) return 1;
  double rest = power(base, n - 1);
  return base * rest;
}

int main(void) {
  printf("start\n");
  double result = power(1.5, 2);
  printf("%g\n", result);
  for (int i = 0; i < 25000; i++)
    result += i;
  return 0;
}
