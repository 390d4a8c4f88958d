#include <iostream>
using namespace std;

struct Node { int key; Node* left = nullptr; Node* right = nullptr; };

class BST {
    Node* root = nullptr;
    void add(Node*& n, int key) {
        if (!n) n = new Node{key};
        else add(key < n->key ? n->left : n->right, key);
    }
public:
    void add(int key) { add(root, key); }
    ~BST() { // FAULT
        delete root; // FAULT
    }
};

int main() {
    BST tree;
    for (int key : {4, 2, 6, 1}) tree.add(key);
}
