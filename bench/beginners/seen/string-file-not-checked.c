#include <stdio.h>
#include <stdlib.h>

int main() {
    char line[80];
    int lines = 0;
    FILE *in = fopen("no-such-file.txt", "r"); // FAULT
    while (fgets(line, sizeof line, in) != NULL) { // FAULT
        lines++;
    }
    fclose(in);
    printf("%d\n", lines);
}
