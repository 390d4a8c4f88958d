#include "tree.h"

#include <stdio.h>
#include <stdlib.h>

static TreeNode* make_node(int key, TreeNode* left, TreeNode* right) {
  TreeNode* node = malloc(sizeof *node);
  node->key = key;
  node->left = left;
  node->right = right;
  return node;
}

TreeNode* tree_insert(TreeNode* root, int key) {
  if (root == NULL) return make_node(key, NULL, NULL);
  if (key < root->key) root->left = tree_insert(root->left, key);
  else if (key > root->key) root->right = tree_insert(root->right, key);
  return root;
}

TreeNode* tree_remove(TreeNode* root, int key) {
  if (root == NULL) return NULL;
  if (key < root->key) {
    root->left = tree_remove(root->left, key);
  } else if (key > root->key) {
    root->right = tree_remove(root->right, key);
  } else if (root->left != NULL && root->right != NULL) {
    tree_min(root->right, &root->key);
    root->right = tree_remove(root->right, root->key);
  } else {
    TreeNode* child = root->left != NULL ? root->left : root->right;
    free(root);
    return child;
  }
  return root;
}

TreeNode* tree_find(TreeNode* root, int key) {
  if (root == NULL || root->key == key) return root;
  return tree_find(key < root->key ? root->left : root->right, key);
}

bool tree_min(const TreeNode* root, int* smallest) {
  if (root == NULL) return false;
  while (root->left != NULL) root = root->left;
  *smallest = root->key;
  return true;
}

int tree_height(const TreeNode* root) {
  if (root == NULL) return 0;
  int left = tree_height(root->left);
  int right = tree_height(root->right);
  return 1 + (left > right ? left : right);
}

TreeNode* tree_copy(const TreeNode* root) {
  if (root == NULL) return NULL;
  return make_node(root->key, tree_copy(root->left), tree_copy(root->right));
}

void tree_print(const TreeNode* root) {
  if (root == NULL) return;
  tree_print(root->left);
  printf("%d ", root->key);
  tree_print(root->right);
}

void tree_free(TreeNode* root) {
  if (root == NULL) return;
  tree_free(root->left);
  tree_free(root->right);
  free(root);
}
