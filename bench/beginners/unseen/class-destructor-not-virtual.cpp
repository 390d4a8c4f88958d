#include <iostream>
using namespace std;

class Shape { // FAULT
public:
    virtual int corners() { return 0; }
    ~Shape() {} // FAULT
};

class Polygon : public Shape {
    int* xs;
public:
    Polygon() { xs = new int[3]; }
    ~Polygon() { delete[] xs; }
    int corners() { return 3; }
};

int main() {
    Shape* s = new Polygon();
    cout << s->corners() << endl;
    delete s;
}
