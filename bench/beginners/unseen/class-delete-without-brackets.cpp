#include <iostream>
using namespace std;

class Roster {
    int* ids;
public:
    Roster(int n) { ids = new int[n]; }
    ~Roster() {
        delete ids; // FAULT
    }
};

int main() {
    Roster r(30);
}
