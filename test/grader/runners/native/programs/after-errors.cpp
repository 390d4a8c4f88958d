// Each part goes on after a mistake, or holds a block in an odd way. The first argument picks one.
#include <cstdlib>
#include <cstring>

#define ON(name) if (std::strcmp(part, name) == 0)

struct Node { long key; Node* next; };
struct Left { virtual ~Left() {} };
struct Right { virtual ~Right() {} };
struct Both : Left, Right {};
struct Counted { ~Counted() {} long key; };

void* kept;
volatile long sink;

long keyOf(Node* n) { return n->key; }

#define FOUR(code) code; code; code; code;

void run(const char* part) {
  ON("write-then-free") { Node* n = new Node; delete n; n->key = 0; delete n; }
  ON("write-then-read") { Node* n = new Node; delete n; n->key = -1; sink = keyOf(n); }
  ON("memset-then-free") { void* p = std::malloc(32); std::free(p); std::memset(p, 255, 32); std::free(p); }
  ON("overrun-neighbour") { long* a = new long[2]; long* b = new long[2]; a[2] = -1, a[3] = -1; delete[] b; delete[] a; }
  ON("overrun-kept") { Node** a = new Node*[2]; a[2] = new Node; delete new Node; delete a[2]; delete[] a; }
  ON("overrun-then-lose") { char* p = new char[10]; p[10] = 1; }
  ON("wild-free") { std::free((void*)0x10000000); }
  ON("stack-free") { long local[4]; long* p = local + 2; std::free(p); }
  ON("middle-free") { char* p = (char*)std::malloc(64); std::memset(p, 2, 64); p += 32; std::free(p); p = nullptr; }
  ON("realloc-freed") { void* p = std::malloc(8); std::free(p); kept = std::realloc(p, 16); }
  ON("mismatch") { std::free(new Node); }
  ON("delete-array") { Counted* c = new Counted[2]; kept = (char*)c - 8; delete c; }
  ON("many-places") { Node* n = new Node; delete n; FOUR(FOUR(sink = n->key) FOUR(sink = n->key)) }
  ON("second-base") { kept = static_cast<Right*>(new Both); }
  ON("middle") { kept = &(new Node{})->next; }
  ON("empty-block") { sink = std::malloc(0) != nullptr; }
}

int main(int, char** names) {
  run(names[1]);
  sink = new char[100] != nullptr;
}
