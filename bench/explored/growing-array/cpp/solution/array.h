#ifndef ARRAY_H
#define ARRAY_H

#include <cstddef>
#include <ostream>
#include <string>

// A growing array of strings. A function that takes an index throws std::out_of_range if that is too large.
class Array {
 public:
  Array();
  Array(const Array& other);
  Array& operator=(const Array& other);
  ~Array();

  void push_back(const std::string& word);
  // The array must not be empty.
  void pop_back();
  void insert(std::size_t index, const std::string& word);
  void erase(std::size_t index);
  std::string& at(std::size_t index);
  // The first index of the word, or -1.
  int find(const std::string& word) const;
  std::size_t size() const;
  std::size_t capacity() const;

  // Writes (one two three).
  friend std::ostream& operator<<(std::ostream& out, const Array& array);

 private:
  void reserve(std::size_t wanted);

  std::string* words;
  std::size_t count;
  std::size_t room;
};

#endif
