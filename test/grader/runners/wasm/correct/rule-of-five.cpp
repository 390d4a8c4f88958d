#include <cstring>
#include <iostream>

class Text {
  size_t length;
  char* letters;

 public:
  Text(const char* from = "") : length(std::strlen(from)), letters(std::strcpy(new char[length + 1], from)) {}
  Text(const Text& other) : Text(other.letters) {}
  Text(Text&& other) noexcept : length(other.length), letters(other.letters) { other.letters = nullptr; }
  ~Text() { delete[] letters; }
  Text& operator=(Text other) {
    std::swap(length, other.length), std::swap(letters, other.letters);
    return *this;
  }
  Text operator+(const Text& other) const {
    char* both = new char[length + other.length + 1];
    Text result(std::strcat(std::strcpy(both, letters), other.letters));
    delete[] both;
    return result;
  }
  friend std::ostream& operator<<(std::ostream& out, const Text& text) { return out << text.letters; }
};

static Text greeting("hello");

int main() {
  Text* texts = new Text[3];
  texts[0] = greeting + ", ";
  texts[1] = texts[0] + "world";
  texts[2] = std::move(texts[0]);
  static Text& same = texts[1];
  texts[1] = same;
  std::cout << texts[1] << '|' << texts[2] << '\n';
  delete[] texts;
}
