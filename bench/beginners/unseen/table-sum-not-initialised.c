#include <stdio.h>
#include <stdlib.h>

double average(int *marks, int n) {
    int sum; // FAULT
    for (int i = 0; i < n; i++) sum += marks[i];
    return (double)sum / n;
}

int main() {
    int marks[] = {70, 80, 90};
    if (average(marks, 3) > 50) puts("pass");
    else puts("fail");
}
