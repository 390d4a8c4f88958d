#include "array.h"

#include <algorithm>
#include <stdexcept>

Array::Array(const Array& other) {
  while (length < other.length) push_back(*other.cells[length]);
}

Array& Array::operator=(Array other) {
  std::swap(cells, other.cells);
  std::swap(length, other.length);
  std::swap(cellCount, other.cellCount);
  return *this;
}

Array::~Array() {
  while (length > 0) pop_back();
  delete[] cells;
}

void Array::insert(size_t index, const std::string& word) {
  if (index > length) throw std::out_of_range("no such place");
  if (length == cellCount) {
    cellCount += 3;
    std::string** more = new std::string*[cellCount];
    std::copy(cells, cells + length, more);
    delete[] cells;
    cells = more;
  }
  cells[length] = new std::string(word);
  length++;
  std::rotate(cells + index, cells + length - 1, cells + length);
}

void Array::erase(size_t index) {
  at(index);
  std::rotate(cells + index, cells + index + 1, cells + length);
  pop_back();
}

std::string& Array::at(size_t index) {
  if (index < length) return *cells[index];
  throw std::out_of_range("no such word");
}

int Array::find(const std::string& word) const {
  int found = -1;
  for (int i = static_cast<int>(length) - 1; i >= 0; i--) {
    if (*cells[i] == word) found = i;
  }
  return found;
}

void Array::write(std::ostream& out) const {
  std::string text;
  for (size_t i = 0; i < length; i++) text += " " + *cells[i];
  out << '(' << (text.empty() ? text : text.substr(1)) << ')';
}

std::ostream& operator<<(std::ostream& out, const Array& array) {
  array.write(out);
  return out;
}
