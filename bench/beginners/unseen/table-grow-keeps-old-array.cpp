#include <iostream>
using namespace std;

struct Table { int* slots; int capacity; };

void grow(Table& t) {
    int* bigger = new int[t.capacity * 2]();
    for (int i = 0; i < t.capacity; i++) bigger[i] = t.slots[i];
    t.slots = bigger; // FAULT
    t.capacity *= 2;
}

int main() {
    Table t{new int[2](), 2};
    grow(t);
    grow(t);
    delete[] t.slots;
}
