#include <iostream>
#include <string>
using namespace std;

string fullName(string first, string last) {
    return first + " and also the " + last;
}

int main() {
    const char* name = fullName("the first part", "second part").c_str(); // FAULT
    cout << name[0] << endl;
}
