#include <iostream>
using namespace std;

int hashOf(int key, int size) {
    return key % size; // FAULT
}

int main() {
    int size = 5;
    int* counts = new int[size]();
    int keys[] = {12, 7, -2, 9};
    for (int key : keys) {
        counts[hashOf(key, size)]++; // FAULT
    }
    delete[] counts;
}
