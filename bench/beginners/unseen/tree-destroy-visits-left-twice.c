#include <stdio.h>
#include <stdlib.h>

typedef struct T { struct T *left, *right; } T;

T *grow(int depth) {
    if (depth == 0) return NULL;
    T *t = malloc(sizeof(T));
    t->left = grow(depth - 1);
    t->right = grow(depth - 1);
    return t;
}

void destroy(T *t) {
    if (t != NULL) {
        destroy(t->left);
        destroy(t->left); // FAULT
        free(t);
    }
}

int main() {
    destroy(grow(2));
}
