#include <stdio.h>
#include <stdlib.h>

struct tree { int key; struct tree *left, *right; };

struct tree *insert(struct tree *t, int key) {
    if (t == NULL) {
        t = calloc(1, sizeof(struct tree));
        t->key = key;
    } else if (key < t->key) {
        insert(t->left, key); // FAULT
    } else {
        insert(t->right, key); // FAULT
    }
    return t;
}

int main() {
    struct tree *root = insert(NULL, 5);
    root = insert(root, 2);
    root = insert(root, 8);
    free(root->left);
    free(root->right);
    free(root);
}
