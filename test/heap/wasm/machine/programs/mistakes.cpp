// One mistake to a line, so that a test can find the line by its name. Every runaway has a bound of its own.
#include <unistd.h>

#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

struct Node {
  int key;
  Node* next;
};
struct Left {
  virtual ~Left() {}
};
struct Right {
  virtual ~Right() {}
};
struct Both : Left, Right {};
struct Counted {
  ~Counted() {}
  int key;
};
struct Flags {
  unsigned set : 3;
  unsigned unset : 3;
};
struct Noisy {
  ~Noisy() { std::puts("unwound"); }
};

Node* kept;
void* held;
int table[4];
int zero;
volatile long sink;

Node* make(Node* next) { return new Node{1, next}; }  // "make"
int deeper(int n) { return n > 10000000 ? 0 : 1 + deeper(n + 1); }  // "deeper"
int wider(int n) { char pad[100000]; pad[0] = 1; return n > 1000 ? 0 : pad[0] + wider(n + 1); }  // "wider"
int widest() { int all[10000000]; return all[zero] = 1; }  // "widest"
void frameless() { std::calloc(1, 1); }  // "frameless"
int* dangling() { int local = 5; int* address = &local; return address; }
int unsetLocal() { int n; return n; }  // "unsetLocal"
int pass(int, int n) { return n; }
void clear(int* numbers, int count) { for (int i = 0; i <= count; i++) numbers[i] = 0; }  // "clear"

#define ON(name) if (std::strcmp(mistake, name) == 0)

int main(int, char** arguments) {
  const char* mistake = arguments[1];
  ON("use-after-free") { Node* n = make(nullptr); delete n; sink = n->key; }
  ON("repeated") { Node* n = make(nullptr); delete n; for (int i = 0; i < 5; i++) sink = n->key; }
  ON("smash") { char* a = new char[8]; std::memset(a, 1, 400); delete[] a; delete make(nullptr); }
  ON("unterminated") { char* a = (char*)std::malloc(5); std::memcpy(a, "abcde", 5); std::printf("%s", a); std::free(a); }
  ON("local-underrun") { int a[4] = {}; a[zero - 1] = 1; }
  ON("passed-overrun") { int scores[3]; clear(scores, 3); }
  ON("local-string") { char name[5]; std::strcpy(name, "hello"); }
  ON("variable-length") { int a[zero + 3]; a[3] = 1; }
  ON("dangling") { sink = *dangling(); }
  ON("literal") { char* text = (char*)"fixed"; text[0] = 'F'; }
  ON("unset-stack") { if (unsetLocal()) sink = 1; }
  ON("unset-copied") { Node* a = new Node; Node b = *a; std::vector<Node> v{b}; if (pass(1, v[0].key + 1) > 2) sink = 1; delete a; }
  ON("unset-index") { int* n = new int; sink = table[*n & 3]; delete n; }
  ON("unset-double") { double* d = new double; if (*d * 2 > 1.5) sink = 1; delete d; }
  ON("unset-wide") { long long* n = new long long; *(int*)n = 1; if (*n >> 32) sink = 1; delete n; }
  ON("unset-bits") { Flags* f = new Flags; f->set = 1; if (f->set == 1 && f->unset == 1) sink = 1; delete f; }
  ON("unset-choice") { bool* b = new bool; sink = *b ? 1 : 2; delete b; }
  ON("unset-printed") { int* n = new int; std::cout << *n; delete n; }
  ON("unset-written") { char* c = new char[2]; sink = write(1, c, 2); delete[] c; }
  ON("unset-saved") { char* c = new char[9]; c[0] = 1; FILE* f = std::fopen("saved", "w"); std::fwrite(c, 9, 1, f); std::fclose(f); delete[] c; }
  ON("unset-status") { return unsetLocal(); }
  ON("mismatch-objects") { Counted* a = new Counted[3]; delete a; }
  ON("overlap-string") { char text[32] = "abcdefgh"; std::strcpy(text, text + 1); }
  ON("null-read") { sink = kept->next->key; }
  ON("null-write") { kept->key = 1; }
  ON("null-call") { void (*f)() = nullptr; f(); }
  ON("null-string") { sink = std::strlen((char*)held); }
  ON("wild") { *(int*)0xdeadbeef = 1; }
  ON("leak") { make(make(make(nullptr))); }
  ON("leak-from-bare-function") { frameless(); }
  ON("cycle") { Node* n = make(nullptr); n->next = make(n); }
  ON("keep") { kept = make(nullptr); }
  ON("keep-array") { held = new Counted[3]; }
  ON("keep-base") { held = static_cast<Right*>(new Both); }
  ON("keep-file") { std::fopen("/dev/null", "r"); }
  ON("keep-at-exit") { Node* n = make(nullptr); std::exit(n->key + 2); }
  ON("exit-in-handler") { try { throw std::runtime_error("stop"); } catch (...) { std::exit(1); } }
  ON("interior") { held = new char[32] + 5; }
  ON("crash-quietly") { Noisy noisy; try { std::printf("before"); kept->key = 1; } catch (...) { std::puts("caught"); } }
  ON("throw") { throw std::out_of_range("no such key"); }
  ON("assert") { assert(zero == 99); }
  ON("divide") { sink = 7 / zero; }
  ON("recurse") { deeper(0); }
  ON("huge-frame") { widest(); }
  ON("large-frames") { wider(0); }
  ON("spin") { for (long long i = 0; i < 3000000000; i++) sink = i; }
  ON("spin-in-library") { std::string s(1 << 20, 'a'); for (int i = 0; i < 3000; i++) sink = std::strlen(s.c_str()); }
  ON("grow") { for (int i = 0; i < 2000000; i++) kept = new Node{i, kept}; }
  ON("hog") { for (int i = 0; i < 300; i++) held = new char[1 << 20]; }
  ON("flood") { for (int i = 0; i < 100000; i++) std::puts("0123456789012345678901234567890123456789"); }
  ON("nap") { for (int i = 0; i < 1000; i++) sleep(1); }
  ON("fill-disk") { FILE* f = std::fopen("big", "w"); for (int i = 0; i < 20000; i++) std::fprintf(f, "%1000d", i); std::fclose(f); }
}
