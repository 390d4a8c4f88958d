#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *duplicate(char *s) {
    char *copy = malloc(sizeof(s)); // FAULT
    strcpy(copy, s);
    return copy;
}

int main() {
    char *c = duplicate("a rather long sentence");
    free(c);
}
