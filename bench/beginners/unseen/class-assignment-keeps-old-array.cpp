#include <iostream>
using namespace std;

class Array {
public:
    Array(int n) : size(n), items(new int[n]()) {}
    ~Array() { delete[] items; }
    Array& operator=(const Array& other) {
        if (this == &other) return *this;
        size = other.size;
        items = new int[size]; // FAULT
        for (int i = 0; i < size; i++) items[i] = other.items[i];
        return *this;
    }
private:
    int size;
    int* items;
};

int main() {
    Array a(2), b(3);
    a = b;
}
