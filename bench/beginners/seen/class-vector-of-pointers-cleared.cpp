#include <iostream>
#include <vector>
using namespace std;

class Animal {
public:
    int legs = 4;
};

int main() {
    vector<Animal*> zoo;
    for (int i = 0; i < 3; i++) zoo.push_back(new Animal());
    cout << zoo.size() << endl; // FAULT
    zoo.clear(); // FAULT
}
