#include <fstream>
#include <iostream>
#include <map>
#include <vector>
using namespace std;

template <class Expected, class Action>
void attempt(Action action, bool showsWhat = true) {
  try {
    action();
    cout << "no exception\n";
  } catch (const Expected& error) {
    cout << (showsWhat ? error.what() : "caught") << '\n';
  }
}

int main() {
  string text = "a string that is too long to be kept inline";
  attempt<invalid_argument>([&] { return stoi(text); });
  attempt<out_of_range>([] { return stoi("99999999999"); });
  attempt<invalid_argument>([] { return stod(""); });
  attempt<out_of_range>([&] { return text.at(99); });
  attempt<out_of_range>([&] { return text.substr(99); });
  attempt<out_of_range>([&] { text.insert(99, text); }, false);
  attempt<out_of_range>([&] { text.erase(99); }, false);
  attempt<length_error>([&] { text.resize(-1); }, false);
  attempt<out_of_range>([] { return vector<string>(2).at(2); });
  attempt<length_error>([] { vector<int>().reserve(-1); }, false);
  attempt<out_of_range>([] { return map<string, int>{{"one", 1}}.at("two"); });
  attempt<bad_array_new_length>([n = -1] { return new int[n]; });
  attempt<ios::failure>([] { ifstream file; file.exceptions(ios::failbit); file.open("absent.txt"); }, false);
  attempt<ios::failure>([] { int number; cin.exceptions(ios::failbit); cin >> number; }, false);
  size_t used;
  cout << stol("  -12abc", &used) << ' ' << stoull("ff", nullptr, 16) << ' ' << stof("2.5") << '\n';
  cout << used << '\n';
}
