#include <iostream>
using namespace std;

class List {
    struct Node { int v; Node* next; };
    Node* head;
public:
    List() { head = nullptr; }
    List(const List& other) {
        head = other.head; // FAULT
    }
    ~List() {
        while (head) {
            Node* n = head;
            head = head->next;
            delete n;
        }
    }
    void add(int v) { head = new Node{v, head}; }
};

int main() {
    List a;
    a.add(1);
    List b(a);
}
