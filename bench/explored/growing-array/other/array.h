#ifndef ARRAY_H
#define ARRAY_H

#include <iostream>
#include <string>

// An array of pointers to strings, which grows by three at a time.
class Array {
 public:
  Array() = default;
  Array(const Array& other);
  Array& operator=(Array other);
  ~Array();

  void push_back(const std::string& word) { insert(length, word); }
  void pop_back() { delete cells[--length]; }
  void insert(size_t index, const std::string& word);
  void erase(size_t index);
  std::string& at(size_t index);
  int find(const std::string& word) const;
  size_t size() const { return length; }
  size_t capacity() const { return cellCount; }
  void write(std::ostream& out) const;

 private:
  std::string** cells = nullptr;
  size_t length = 0;
  size_t cellCount = 0;
};

std::ostream& operator<<(std::ostream& out, const Array& array);

#endif
