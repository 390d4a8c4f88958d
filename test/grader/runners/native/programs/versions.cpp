// What Valgrind's versions judge differently. The first argument picks a part.
#include <cstdlib>
#include <cstring>

#define ON(name) if (std::strcmp(names[1], name) == 0)

extern "C" void free_sized(void* block, size_t size);
void* uncounted(size_t size);

struct Base { int a; };
struct Derived : Base { long b[4]; };
struct alignas(64) Wide : Base {};

volatile bool sink;

int main(int, char** names) {
  ON("reallocarray") { std::free(reallocarray(std::malloc(16), 8, 4)); }
  ON("free_sized") { free_sized(std::malloc(16), 16); }
  ON("aligned-new") { delete new Wide; }
  ON("realloc-nothing") { std::free(std::realloc(nullptr, 0)); }
  ON("realloc-zero") { std::free(std::realloc(std::malloc(4), 0)); }
  ON("wrong-size") { Base* b = new Derived; delete b; }
  ON("wrong-alignment") { Base* b = new Wide; delete b; }
  ON("odd-size") { std::free(std::aligned_alloc(64, 100)); }
  ON("reallocarray-leaks") { sink = reallocarray(nullptr, 8, 4); }
  ON("mismatch") { Base* b = new Base[3]; delete b; }
  ON("uncounted") { sink = uncounted(24); }
}
