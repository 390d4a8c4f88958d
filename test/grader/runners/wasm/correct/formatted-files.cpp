#include <fstream>
#include <iomanip>
#include <iostream>
using namespace std;

int main() {
  {
    ofstream out("marks.csv");
    out << "first,91.256,3\nsecond,7,12\n";
  }
  ofstream("marks.csv", ios::app) << "third,oops,1\n";
  ifstream in("marks.csv");
  for (string line; getline(in, line);) {
    // g++'s <iomanip> brings <sstream> along.
    istringstream fields(line);
    string name;
    double mark;
    int tries;
    char comma;
    if (getline(fields, name, ',') >> mark >> comma >> tries)
      cout << left << setw(8) << name << right << fixed << setprecision(2) << setw(7) << mark << hex << setw(3) << tries << dec << endl;
    else cout << quoted(name) << ' ' << boolalpha << fields.fail() << endl;
  }
  in.close();
  cout << scientific << 12345.678 << ' ' << defaultfloat << 1e-5 << ' ' << remove("marks.csv") << endl;
}
