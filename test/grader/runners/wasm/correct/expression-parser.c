#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf on_error;
static char* at;
static double sum(void);

static double atom(void) {
  char* start = at;
  if (*at != '(') {
    double value = strtod(start, &at);
    if (at == start) longjmp(on_error, 1);
    return *at == '^' ? at++, pow(value, atom()) : value;
  }
  at++;
  double value = sum();
  if (*at++ != ')') longjmp(on_error, 2);
  return value;
}

static double product(void) {
  double value = atom();
  while (*at == '*' || *at == '/') value = *at++ == '*' ? value * atom() : value / atom();
  return value;
}

static double sum(void) {
  double value = product();
  while (*at == '+' || *at == '-') value += *at++ == '+' ? product() : -product();
  return value;
}

int main(void) {
  static char* texts[] = {"1+2*3", "(1+2)*3/4", "2^0.5", "1+*", "(1", "1/0"};
  for (volatile int i = 0; i < 6; i++) {
    at = texts[i];
    switch (setjmp(on_error)) {
      case 0: printf("%g\n", sum()); break;
      case 1: puts("expected a number"); break;
      default: puts("expected )");
    }
  }
}
