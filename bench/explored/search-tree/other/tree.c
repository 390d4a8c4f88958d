/* Loops over links where it can, and removes by hanging the right subtree under the left. */
#include <stdio.h>
#include <stdlib.h>

#include "tree.h"

static TreeNode** link_to(TreeNode** link, int key) {
  while (*link != NULL && (*link)->key != key) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
  return link;
}

TreeNode* tree_insert(TreeNode* root, int key) {
  TreeNode** link = link_to(&root, key);
  if (*link == NULL) {
    *link = calloc(1, sizeof **link);
    (*link)->key = key;
  }
  return root;
}

TreeNode* tree_remove(TreeNode* root, int key) {
  TreeNode** link = link_to(&root, key);
  TreeNode* node = *link;
  if (node == NULL) return root;
  *link = node->left;
  while (*link != NULL) link = &(*link)->right;
  *link = node->right;
  free(node);
  return root;
}

TreeNode* tree_find(TreeNode* root, int key) { return *link_to(&root, key); }

bool tree_min(const TreeNode* root, int* smallest) {
  *smallest = 0;
  for (const TreeNode* node = root; node != NULL; node = node->left) *smallest = node->key;
  return root != NULL;
}

static void deepen(const TreeNode* node, int depth, int* deepest) {
  for (; node != NULL; node = node->right) {
    depth++;
    if (depth > *deepest) *deepest = depth;
    deepen(node->left, depth, deepest);
  }
}

int tree_height(const TreeNode* root) {
  int deepest = 0;
  deepen(root, 0, &deepest);
  return deepest;
}

static TreeNode* insert_all(TreeNode* copy, const TreeNode* node) {
  if (node == NULL) return copy;
  copy = tree_insert(copy, node->key);
  copy = insert_all(copy, node->left);
  return insert_all(copy, node->right);
}

TreeNode* tree_copy(const TreeNode* root) { return insert_all(NULL, root); }

void tree_print(const TreeNode* root) {
  for (; root != NULL; root = root->right) {
    tree_print(root->left);
    printf("%d ", root->key);
  }
}

void tree_free(TreeNode* root) {
  while (root != NULL) root = tree_remove(root, root->key);
}
