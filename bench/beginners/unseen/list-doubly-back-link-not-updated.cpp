#include <iostream>
using namespace std;

struct Node { int data; Node* prev; Node* next; };

void erase(Node* n) {
    n->prev->next = n->next; // FAULT
    delete n; // FAULT
}

int main() {
    Node* a = new Node{1, nullptr, nullptr};
    Node* b = new Node{2, a, nullptr};
    Node* c = new Node{3, b, nullptr};
    a->next = b;
    b->next = c;
    erase(b);
    for (Node* p = c; p != nullptr; p = p->prev) cout << p->data << " ";
    delete a;
    delete c;
}
