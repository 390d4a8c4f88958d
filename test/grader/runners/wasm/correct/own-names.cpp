// With only <iostream>, g++'s library declares none of these names.
#include <iostream>
using namespace std;

int array[5] = {4, 1, 3}, count;

struct complex {
  double real, imaginary;
  complex times(complex other) const;
};
complex complex::times(complex other) const {
  return {real * other.real - imaginary * other.imaginary, real * other.imaginary + imaginary * other.real};
}

template <class T>
struct unique_ptr {
  T* owned;
  ~unique_ptr() { delete owned; }
};

int strlen(const char* text) { return *text ? 1 + strlen(text + 1) : 0; }

int main() {
  while (array[count]) count++;
  unique_ptr<complex> i{new complex{0, 1}};
  cout << count << ' ' << i.owned->times(*i.owned).real << ' ' << strlen("four") << ' ' << string("own").size() << endl;
}
