#include "array.h"

#include <stdexcept>

Array::Array() : words(new std::string[2]), count(0), room(2) {}

Array::Array(const Array& other) : words(new std::string[other.room]), count(other.count), room(other.room) {
  for (std::size_t i = 0; i < count; i++) words[i] = other.words[i];
}

Array& Array::operator=(const Array& other) {
  if (this == &other) return *this;
  delete[] words;
  words = new std::string[other.room];
  room = other.room;
  count = other.count;
  for (std::size_t i = 0; i < count; i++) words[i] = other.words[i];
  return *this;
}

Array::~Array() { delete[] words; }

void Array::reserve(std::size_t wanted) {
  std::string* larger = new std::string[wanted];
  for (std::size_t i = 0; i < count; i++) larger[i] = words[i];
  delete[] words;
  words = larger;
  room = wanted;
}

void Array::push_back(const std::string& word) {
  if (count == room) reserve(2 * room);
  words[count] = word;
  count++;
}

void Array::pop_back() {
  if (count > 0) count--;
}

void Array::insert(std::size_t index, const std::string& word) {
  if (index > count) throw std::out_of_range("insert");
  if (count == room) reserve(2 * room);
  for (std::size_t i = count; i > index; i--) words[i] = words[i - 1];
  words[index] = word;
  count++;
}

void Array::erase(std::size_t index) {
  if (index >= count) throw std::out_of_range("erase");
  for (std::size_t i = index; i + 1 < count; i++) words[i] = words[i + 1];
  count--;
}

std::string& Array::at(std::size_t index) {
  if (index >= count) throw std::out_of_range("at");
  return words[index];
}

int Array::find(const std::string& word) const {
  for (std::size_t i = 0; i < count; i++) {
    if (words[i] == word) return static_cast<int>(i);
  }
  return -1;
}

std::size_t Array::size() const { return count; }

std::size_t Array::capacity() const { return room; }

std::ostream& operator<<(std::ostream& out, const Array& array) {
  out << "(";
  for (std::size_t i = 0; i < array.count; i++) out << (i > 0 ? " " : "") << array.words[i];
  return out << ")";
}
