#include <iostream>
using namespace std;

int main() {
    int rows = 3, cols = 4;
    int** grid = new int*[rows];
    for (int r = 0; r < rows; r++) {
        grid[r] = new int[cols];
        for (int c = 0; c < cols; c++) grid[r][c] = r * c;
    }
    cout << grid[2][3] << endl; // FAULT
    delete[] grid; // FAULT
}
