#include <iostream>
using namespace std;

class Stack { // FAULT
    int* data;
    int top;
public:
    Stack() : data(new int[10]), top(0) {}
    ~Stack() { delete[] data; }
    void push(int x) { data[top++] = x; }
    int size() { return top; }
};

void report(Stack s) { // FAULT
    cout << s.size() << endl;
}

int main() {
    Stack s;
    s.push(1);
    report(s); // FAULT
}
