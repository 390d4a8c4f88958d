#include <iostream>
using namespace std;

struct Node { int key; Node* left; Node* right; };

void destroy(Node* n) {
    if (n == nullptr) return;
    delete n; // FAULT
    destroy(n->left); // FAULT
    destroy(n->right); // FAULT
}

int main() {
    Node* root = new Node{2, new Node{1, nullptr, nullptr}, new Node{3, nullptr, nullptr}};
    destroy(root);
}
