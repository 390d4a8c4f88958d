#include <iostream>
using namespace std;

struct Node { int key; Node* left; Node* right; };

Node* rotateRight(Node* y) {
    Node* x = y->left;
    x->right = y; // FAULT
    y->left = nullptr; // FAULT
    return x;
}

void destroy(Node* n) {
    if (!n) return;
    destroy(n->left);
    destroy(n->right);
    delete n;
}

int main() {
    Node* inner = new Node{3, nullptr, nullptr};
    Node* root = new Node{4, new Node{2, nullptr, inner}, nullptr};
    inner = nullptr;
    root = rotateRight(root);
    destroy(root);
}
