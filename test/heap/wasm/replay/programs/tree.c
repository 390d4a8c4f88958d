#include <stdio.h>
#include <stdlib.h>

typedef struct node {
  int key;
  struct node *left, *right;
} Node;

Node *insert(Node *root, int key) {
  if (root == NULL) {
    Node *leaf = malloc(sizeof *leaf);
    leaf->key = key;
    leaf->left = leaf->right = NULL;
    return leaf;
  }
  if (key < root->key) root->left = insert(root->left, key);
  else root->right = insert(root->right, key);
  return root;
}

Node *erase(Node *root, int key) {
  if (root == NULL) return NULL;
  if (key < root->key) root->left = erase(root->left, key);
  else if (key > root->key) root->right = erase(root->right, key);
  else if (root->left == NULL) {
    return root->right; /* loses the node */
  }
  return root;
}

void destroy(Node *root) {
  if (root == NULL) return;
  destroy(root->left);
  destroy(root->right);
  free(root);
}

int main(void) {
  int keys[] = {5, 2, 8, 3, 7, 9};
  Node *root = NULL;
  for (int i = 0; i < 6; i++) root = insert(root, keys[i]);
  root = erase(root, 2);
  destroy(root);
}
