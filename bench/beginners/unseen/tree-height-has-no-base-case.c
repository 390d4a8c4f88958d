#include <stdio.h>
#include <stdlib.h>

typedef struct node { struct node *left, *right; } node;

int height(node *n) { // FAULT
    int l = height(n->left); // FAULT
    int r = height(n->right);
    return 1 + (l > r ? l : r);
}

int main() {
    node leaf = {NULL, NULL};
    node root = {&leaf, NULL};
    printf("%d\n", height(&root));
}
