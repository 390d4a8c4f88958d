#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *reversed(const char *s) {
    int n = strlen(s);
    char *r = malloc(n + 1); // FAULT
    for (int i = 0; i < n; i++) {
        r[i] = s[n - 1 - i];
    } // FAULT
    return r; // FAULT
}

int main() {
    char *r = reversed("stack");
    printf("%s\n", r);
    free(r);
}
