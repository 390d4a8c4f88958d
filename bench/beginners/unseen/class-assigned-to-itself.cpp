#include <cstring>
#include <iostream>
using namespace std;

class Text {
    char* chars;
public:
    Text(const char* s) {
        chars = new char[strlen(s) + 1];
        strcpy(chars, s);
    }
    ~Text() { delete[] chars; }
    Text& operator=(const Text& rhs) { // FAULT
        delete[] chars; // FAULT
        chars = new char[strlen(rhs.chars) + 1];
        strcpy(chars, rhs.chars);
        return *this;
    }
};

int main() {
    Text t("same");
    Text& alias = t;
    t = alias;
}
