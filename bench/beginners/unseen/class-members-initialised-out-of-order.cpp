#include <iostream>
using namespace std;

class Ring {
    int* slots; // FAULT
    int capacity; // FAULT
public:
    Ring(int n) : capacity(n), slots(new int[capacity]) {} // FAULT
    ~Ring() { delete[] slots; }
};

int main() {
    Ring* r = new Ring(3);
    delete r;
}
