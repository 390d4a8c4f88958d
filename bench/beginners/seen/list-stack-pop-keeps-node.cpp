#include <iostream>
#include <string>
using namespace std;

struct Node { char c; Node* below; };
Node* top = NULL;

void push(char c) { top = new Node{c, top}; }

char pop() {
    char c = top->c; // FAULT
    top = top->below; // FAULT
    return c;
}

int main() {
    string word = "abc";
    for (char c : word) push(c);
    while (top != NULL) cout << pop();
}
