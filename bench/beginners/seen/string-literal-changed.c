#include <stdio.h>
#include <stdlib.h>

void capitalise(char *s) {
    if (s[0] >= 'a' && s[0] <= 'z') s[0] -= 32;
}

int main() {
    char *word = "queue"; // FAULT
    capitalise(word);
    puts(word);
}
