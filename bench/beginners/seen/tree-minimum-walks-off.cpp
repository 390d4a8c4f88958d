#include <iostream>
using namespace std;

struct Node { int key; Node* left; Node* right; };

int minimum(Node* n) {
    while (n != nullptr) { // FAULT
        n = n->left;
    }
    return n->key;
}

int main() {
    Node small{1, nullptr, nullptr};
    Node root{5, &small, nullptr};
    cout << minimum(&root) << endl;
}
