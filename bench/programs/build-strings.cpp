// Joins, cuts, reverses and searches strings, passing them by value.
#include <algorithm>
#include <iostream>
#include <string>

bool isPalindrome(std::string text) {
  std::string reversed = text;
  std::reverse(reversed.begin(), reversed.end());
  return text == reversed;
}

int main() {
  std::string text;
  unsigned seed = 1;
  for (int i = 0; i < 100000; i++) text += char('a' + ((seed = seed * 1103515245 + 12345) >> 16) % 3);
  int palindromes = 0, matches = 0;
  for (int i = 0; i + 30 < int(text.size()); i++) {
    std::string part = text.substr(i, 2 + i % 28);
    palindromes += isPalindrome(part);
    matches += (part + "c").find("abc") != std::string::npos;
  }
  std::cout << palindromes << ' ' << matches << '\n';
}
