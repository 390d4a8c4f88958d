#include <iostream>

template <class T>
class Vector {
  T* items = nullptr;
  size_t used = 0, capacity = 0;

 public:
  ~Vector() {
    while (used) items[--used].~T();
    ::operator delete(items);
  }
  template <class... Arguments>
  void emplace(Arguments&&... arguments) {
    if (used == capacity) {
      T* larger = static_cast<T*>(::operator new(sizeof(T) * (capacity = 2 * capacity + 1)));
      for (size_t i = 0; i < used; i++) new (larger + i) T(std::move(items[i])), items[i].~T();
      ::operator delete(items);
      items = larger;
    }
    new (items + used++) T(std::forward<Arguments>(arguments)...);
  }
  T* begin() { return items; }
  T* end() { return items + used; }
};

struct alignas(64) Wide { int value = 5; };

int main() {
  Vector<std::string> rows;
  for (int length = 1; length < 40; length += 5) rows.emplace(length, '*');
  for (const std::string& row : rows) std::cout << row << '\n';
  Wide* wide = new (std::nothrow) Wide;
  std::cout << wide->value << reinterpret_cast<uintptr_t>(wide) % 64 << '\n';
  delete wide;
}
