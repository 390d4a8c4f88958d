#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Trie { bool ends; struct Trie* children[26]; } Trie;

static void list_and_free(Trie* trie, char* word, int depth) {
  if (trie->ends) printf("%.*s\n", depth, word);
  for (int i = 0; i < 26; i++)
    if (trie->children[i]) word[depth] = 'a' + i, list_and_free(trie->children[i], word, depth + 1);
  free(trie);
}

int main(void) {
  Trie *root = calloc(1, sizeof(Trie)), *at = root;
  for (int c; (c = getchar()) != EOF;) {
    if (isalpha(c)) {
      Trie** child = &at->children[tolower(c) - 'a'];
      at = *child ? *child : (*child = calloc(1, sizeof(Trie)));
    } else if (at != root) at->ends = true, at = root;
  }
  char word[64];
  list_and_free(root, word, 0);
}
