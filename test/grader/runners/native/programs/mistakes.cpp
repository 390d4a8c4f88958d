// One mistake to a line, so that a test can find the line by its name. Every runaway has a bound of its own.
#include <sys/syscall.h>
#include <unistd.h>

#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <string>

struct Node {
  int key;
  Node* next;
};
struct Base {
  int a;
};
struct Derived : Base {
  long b[4];
};
struct Counted {
  ~Counted() {}
  int key;
};
struct Greeter {
  std::string* text = new std::string(40, 'x');
  ~Greeter() { delete text; }
} greeter;

Node* kept;
Counted* keptArray;
char* inside;
int visits;
volatile long sink;

int deeper(long n) { return n > 100000000 ? 0 : 1 + deeper(n + 1); }  // "deeper"
Node* make(Node* next) { return new Node{1, next}; }  // "make"

#define ON(name) if (std::strcmp(mistake, name) == 0)

void commit(const char* mistake) {
  ON("clean") { delete make(nullptr); std::free(std::malloc(5)); }
  ON("print") { std::cout << "debug"; std::cerr << "oops"; }
  ON("state") { static int calls; int n = 0; std::cin >> n; std::cout << ++visits << ++calls << ' ' << n << ' ' << (std::rand() == 1804289383) << ' ' << 255 << std::hex << std::endl; std::cin >> n; }
  ON("use-after-free") { Node* n = make(nullptr); delete n; sink = n->key; }
  ON("repeated") { Node* n = make(nullptr); delete n; for (int i = 0; i < 5; i++) sink = n->key; }
  ON("overrun") { int* a = new int[4]; a[4] = 1; delete[] a; }
  ON("smash") { char* a = new char[8]; std::memset(a, 1, 400); delete[] a; delete make(nullptr); }
  ON("stack-overrun") { int a[4] = {}; int i = 4; sink = a[i]; }
  ON("unset-int") { int* n = new int; if (*n == 4) sink = 1; delete n; }
  ON("empty-loop") { alarm(20); while (true) {} }
  ON("mismatch") { int* a = new int[4]; delete a; }
  ON("wrong-type") { Base* b = new Derived; delete b; }
  ON("overflow") { int n = 2147483647; sink = n + (int)std::strlen(mistake); }
  ON("null-read") { sink = kept->next->key; }
  ON("unset-next") { Node* n = new Node; sink = n->next->key; }
  ON("leak") { make(make(make(nullptr))); }
  ON("cycle") { Node* n = make(nullptr); n->next = make(n); }
  ON("keep") { kept = make(nullptr); }
  ON("drop") { kept = nullptr; }
  ON("keep-array") { keptArray = new Counted[3]; }
  ON("interior") { inside = new char[32] + 5; }
  ON("new") { try { delete new int; std::cout << "granted "; } catch (std::bad_alloc&) { std::cout << "refused "; } }
  ON("throw") { throw std::out_of_range("no such key"); }
  ON("assert") { assert(visits == 99); }
  ON("divide") { sink = 7 / visits; }
  ON("exit") { std::exit(0); }
  ON("_exit") { _exit(0); }
  ON("raw-exit") { syscall(SYS_exit_group, 0); }
  ON("recurse") { deeper(0); }
  ON("spin") { for (long i = 0; i < 3000000000; i++) sink = i; }
  ON("grow") { for (int i = 0; i < 2000000; i++) kept = new Node{i, kept}; }
  ON("hog") { for (int i = 0; i < 200; i++) inside = new char[1 << 20]; }
  ON("flood") { for (int i = 0; i < 100000; i++) std::puts("0123456789012345678901234567890123456789"); }
}
