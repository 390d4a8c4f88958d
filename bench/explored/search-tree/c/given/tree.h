#ifndef TREE_H
#define TREE_H

#include <stdbool.h>

/* A binary search tree is a pointer to its root. The empty tree is NULL. */
typedef struct tree_node {
  int key;
  struct tree_node* left;
  struct tree_node* right;
} TreeNode;

/* Each returns the new root. A key that is there already is not added again. */
TreeNode* tree_insert(TreeNode* root, int key);
TreeNode* tree_remove(TreeNode* root, int key);

/* The node with this key, or NULL. */
TreeNode* tree_find(TreeNode* root, int key);
/* Stores the smallest key, and returns false if there is none. */
bool tree_min(const TreeNode* root, int* smallest);
/* The number of nodes on the longest path down. */
int tree_height(const TreeNode* root);
TreeNode* tree_copy(const TreeNode* root);
/* Prints each key and a space, from the smallest up. */
void tree_print(const TreeNode* root);
void tree_free(TreeNode* root);

#endif
