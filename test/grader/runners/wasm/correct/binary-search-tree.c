#include <stdio.h>
#include <stdlib.h>

typedef struct Node { int key; struct Node *left, *right; } Node;

static Node* insert(Node* root, int key) {
  if (!root) {
    root = malloc(sizeof *root);
    *root = (Node){key, NULL, NULL};
  } else if (key < root->key) root->left = insert(root->left, key);
  else if (key > root->key) root->right = insert(root->right, key);
  return root;
}

static Node* erase(Node* root, int key) {
  if (!root) return NULL;
  if (key < root->key) root->left = erase(root->left, key);
  else if (key > root->key) root->right = erase(root->right, key);
  else if (root->left && root->right) {
    Node* next = root->right;
    while (next->left) next = next->left;
    root->key = next->key;
    root->right = erase(root->right, next->key);
  } else {
    Node* child = root->left ? root->left : root->right;
    free(root);
    return child;
  }
  return root;
}

static void print(const Node* root) {
  if (root) print(root->left), printf("%d ", root->key), print(root->right);
}

int main(void) {
  Node* root = NULL;
  srand(42);
  for (int i = 0; i < 60; i++) root = insert(root, rand() % 100);
  for (int key = 0; key < 100; key += 3) root = erase(root, key);
  print(root);
  while (root) root = erase(root, root->key);
}
