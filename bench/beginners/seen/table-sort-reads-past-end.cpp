#include <iostream>
using namespace std;

void bubbleSort(int* a, int n) {
    for (int pass = 0; pass < n; pass++) {
        for (int j = 0; j < n - pass; j++) { // FAULT
            if (a[j] > a[j + 1]) {
                int t = a[j];
                a[j] = a[j + 1];
                a[j + 1] = t;
            }
        }
    }
}

int main() {
    int* a = new int[4]{3, 1, 4, 2};
    bubbleSort(a, 4);
    delete[] a;
}
