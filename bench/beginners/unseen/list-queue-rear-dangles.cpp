#include <iostream>
using namespace std;

struct Node { int value; Node* next; };
Node* front = nullptr;
Node* rear = nullptr;

void enqueue(int v) {
    Node* n = new Node{v, nullptr};
    if (rear == nullptr) front = n;
    else rear->next = n;
    rear = n;
}

int dequeue() {
    Node* old = front;
    int v = old->value;
    front = front->next; // FAULT
    delete old; // FAULT
    return v;
}

int main() {
    enqueue(1);
    cout << dequeue() << endl;
    enqueue(2);
    delete rear;
}
