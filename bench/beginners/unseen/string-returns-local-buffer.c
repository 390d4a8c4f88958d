#include <stdio.h>
#include <stdlib.h>

char *greet(const char *name) {
    char buffer[40]; // FAULT
    sprintf(buffer, "Hello, %s", name);
    char *result = buffer; // FAULT
    return result; // FAULT
}

int main() {
    char *text = greet("world");
    printf("%c\n", text[0]);
}
