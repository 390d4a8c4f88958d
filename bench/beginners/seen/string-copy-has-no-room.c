#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct book { char *title; int year; };

struct book *new_book(const char *title, int year) {
    struct book *b = malloc(sizeof(struct book));
    int length = strlen(title); // FAULT
    b->title = malloc(length); // FAULT
    strcpy(b->title, title);
    b->year = year;
    return b;
}

int main() {
    struct book *b = new_book("Pointers", 1999);
    printf("%d\n", b->year);
    free(b->title);
    free(b);
}
