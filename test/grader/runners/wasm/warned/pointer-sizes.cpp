#include <iostream>
#include <string>

int main() {
  std::string text = "hello";
  int signedPlace = text.find('z');
  unsigned place = text.find('z');
  std::cout << (signedPlace == std::string::npos);
  std::cout << (place == std::string::npos);  // warning: `npos` does not fit
  std::cout << ((int)&place != 0);  // warning: A pointer is kept in an `int`
}
