#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *join(const char *a, const char *b) {
    char *out = malloc(strlen(a) + strlen(b) + 1); // FAULT
    strcat(out, a); // FAULT
    strcat(out, b);
    return out;
}

int main() {
    char *s = join("heap", "sort");
    puts(s);
    free(s);
}
