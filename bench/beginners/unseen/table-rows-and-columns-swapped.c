#include <stdio.h>
#include <stdlib.h>

int main() {
    int rows = 2, cols = 3;
    int **m = malloc(rows * sizeof(int *));
    for (int i = 0; i < rows; i++)
        m[i] = malloc(rows * sizeof(int)); // FAULT
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < cols; j++)
            m[i][j] = i + j;
    for (int i = 0; i < rows; i++) free(m[i]);
    free(m);
}
