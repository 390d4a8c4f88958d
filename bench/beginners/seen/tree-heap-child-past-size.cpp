#include <iostream>
using namespace std;

void siftDown(int* heap, int size, int i) {
    while (2 * i + 1 < size) {
        int child = 2 * i + 1;
        if (heap[child + 1] < heap[child]) child++; // FAULT
        if (heap[i] <= heap[child]) break;
        swap(heap[i], heap[child]);
        i = child;
    }
}

int main() {
    int* heap = new int[4]{9, 1, 5, 2};
    siftDown(heap, 4, 0);
    cout << heap[0] << endl;
    delete[] heap;
}
