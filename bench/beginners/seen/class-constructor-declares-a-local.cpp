#include <iostream>
using namespace std;

class Buffer {
    int* values;
    int capacity;
public:
    Buffer(int n) {
        capacity = n;
        int* values = new int[capacity]; // FAULT
    }
    ~Buffer() { delete[] values; }
    void set(int i, int v) { values[i] = v; }
};

int main() {
    Buffer b(4);
    b.set(0, 1);
}
