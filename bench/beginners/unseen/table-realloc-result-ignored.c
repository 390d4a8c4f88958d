#include <stdio.h>
#include <stdlib.h>

int main() {
    int n = 2;
    int *a = malloc(n * sizeof(int));
    a[0] = 1;
    a[1] = 1;
    n = 20;
    realloc(a, n * sizeof(int)); // FAULT
    for (int i = 2; i < 4; i++) a[i] = a[i - 1] + a[i - 2];
    printf("%d\n", a[3]);
    free(a);
}
