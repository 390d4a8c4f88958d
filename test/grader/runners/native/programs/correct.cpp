// Correct code that a checker could get in the way of. The first argument picks a part.
#include <pthread.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <istream>

// The C library has functions of these names.
int read = 1, fork = 2, pause = 3, no_sanitize_needed = 4;

void* idle(void*) { return nullptr; }

void count(int& total, int depth) {
  int below = 0;
  if (depth > 1) count(below, depth - 1);
  total = below + 1;
}

int bigFrame() {
  char bytes[3 << 20];
  memset(bytes, 1, sizeof bytes);
  return bytes[7];
}

void fill(char** text) { *text = strdup("held"); }

int main(int, char** names) {
  auto is = [&](const char* name) { return strcmp(names[1], name) == 0; };
  int result = 0;
  char* text = nullptr;
  pthread_t thread;
  if (is("names")) result = std::istream(nullptr).read(text, 0).gcount() + read + fork + pause + no_sanitize_needed;
  if (is("thread")) result = pthread_create(&thread, nullptr, idle, nullptr) + pthread_join(thread, nullptr);
  if (is("deep")) count(result, 150000);
  if (is("big-frame")) result = bigFrame();
  if (is("strerror")) result = strerror(999) != nullptr;
  printf("%d", result);
  if (!is("exit")) return 0;
  fill(&text);
  exit(0);
}
