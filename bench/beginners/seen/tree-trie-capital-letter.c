#include <stdio.h>
#include <stdlib.h>

typedef struct trie { int is_word; struct trie *child[26]; } trie;

void add(trie *t, const char *word) {
    for (int i = 0; word[i]; i++) {
        int k = word[i] - 'A'; // FAULT
        if (t->child[k] == NULL) t->child[k] = calloc(1, sizeof(trie));
        t = t->child[k];
    }
    t->is_word = 1;
}

void unload(trie *t) {
    for (int i = 0; i < 26; i++)
        if (t->child[i]) unload(t->child[i]);
    free(t);
}

int main() {
    trie *root = calloc(1, sizeof(trie));
    add(root, "a");
    unload(root);
}
