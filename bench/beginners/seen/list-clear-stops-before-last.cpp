#include <iostream>
#include <string>
using namespace std;

struct Node { string name; Node* next; };

void clear(Node*& head) {
    while (head->next != nullptr) { // FAULT
        Node* temp = head;
        head = head->next;
        delete temp;
    } // FAULT
    head = nullptr; // FAULT
}

int main() {
    Node* names = nullptr;
    names = new Node{"ash", names};
    names = new Node{"elm", names};
    names = new Node{"oak", names};
    clear(names);
}
