#include <iostream>
using namespace std;

struct TreeNode {
    int value;
    TreeNode* left;
    TreeNode* right;
    TreeNode(int v) { // FAULT
        value = v; // FAULT
    } // FAULT
};

int count(TreeNode* t) {
    if (t == nullptr) return 0;
    return 1 + count(t->left) + count(t->right);
}

int main() {
    TreeNode* root = new TreeNode(7);
    cout << count(root) << endl;
    delete root;
}
