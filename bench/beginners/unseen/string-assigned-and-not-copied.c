#include <stdio.h>
#include <stdlib.h>

int main() {
    char *name = malloc(20);
    name = "linked list"; // FAULT
    printf("%s\n", name);
    free(name);
    return 0;
}
