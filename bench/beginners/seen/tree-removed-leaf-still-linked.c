#include <stdio.h>
#include <stdlib.h>

struct bst { int v; struct bst *l, *r; };

void remove_leaf(struct bst *t, int v) { // FAULT
    if (t->v == v) {
        free(t); // FAULT
        t = NULL; // FAULT
    } else {
        remove_leaf(v < t->v ? t->l : t->r, v); // FAULT
    }
}

void print(struct bst *t) {
    if (!t) return;
    print(t->l);
    printf("%d ", t->v);
    print(t->r);
}

int main() {
    struct bst *root = calloc(1, sizeof *root);
    root->v = 5;
    root->l = calloc(1, sizeof *root);
    root->l->v = 3;
    remove_leaf(root, 3);
    print(root);
    free(root);
}
