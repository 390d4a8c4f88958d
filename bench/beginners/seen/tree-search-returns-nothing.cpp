#include <iostream>
using namespace std;

struct Node { int key; Node* left; Node* right; };

Node* find(Node* n, int key) {
    if (n == nullptr || n->key == key) return n;
    if (key < n->key)
        find(n->left, key); // FAULT
    else
        find(n->right, key); // FAULT
} // FAULT

int main() {
    Node one{1, nullptr, nullptr};
    Node two{2, &one, nullptr};
    Node* found = find(&two, 1);
    if (found != nullptr) cout << found->key << endl;
}
