#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main() {
    char *text = strdup("count me");
    int vowels = 0;
    while (*text != '\0') {
        if (strchr("aeiou", *text)) vowels++;
        text++; // FAULT
    }
    printf("%d\n", vowels);
    free(text); // FAULT
}
