// Correct code that touches unset bits, padding and the edges of arrays. None of it may give a finding.
#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

struct Padded {
  char tag;
  double value;
  short small;
};
struct Bits {
  unsigned a : 1, b : 7;
  int c : 5;
  unsigned long long wide : 40;
};
struct Payload {
  int length;
  char text[1];
};
struct Counted {
  static int alive;
  alignas(8) char name[3];
  Counted() { alive++; }
  ~Counted() { alive--; }
};
int Counted::alive;
struct Animal {
  virtual ~Animal() = default;
  virtual int legs() const = 0;
};
struct Walker : virtual Animal {
  int pairs = 2;
};
struct Swimmer : virtual Animal {
  std::string fins = std::string(30, 'f');
};
struct Otter : Walker, Swimmer {
  int legs() const override { return 2 * pairs; }
};

Padded relay(Padded padded) { return padded; }
int ignore(int, int kept) { return kept; }
long long depth(int n) { return n == 0 ? 0 : 1 + std::max(depth(n - 1), std::min(0LL, 1LL * n)); }
void throwThrough(int n) {
  char scratch[40];
  std::snprintf(scratch, sizeof scratch, "level %d", n);
  if (n == 0) throw std::runtime_error(scratch);
  throwThrough(n - 1);
}
int fillsItsFrame() {
  int numbers[200];
  for (int& number : numbers) number = 1;
  return numbers[199];
}
std::jmp_buf place;
void jumpThrough(int n) {
  char scratch[24];
  std::memset(scratch, n, sizeof scratch);
  if (n == 0) std::longjmp(place, 7);
  jumpThrough(n - 1);
}
double sum(int count, ...) {
  va_list list;
  va_start(list, count);
  double total = 0;
  while (count-- > 0) total += va_arg(list, int) * va_arg(list, double);
  va_end(list);
  return total;
}
int ascending(const void* a, const void* b) { return ((const Padded*)a)->tag - ((const Padded*)b)->tag; }

void padding() {
  std::vector<Padded> all;
  for (int i = 0; i < 40; i++) {
    Padded one;
    one.tag = 'z' - i % 26;
    one.value = i;
    all.push_back(relay(one));
  }
  std::qsort(all.data(), all.size(), sizeof(Padded), ascending);
  std::stable_sort(all.begin(), all.end(), [](Padded a, Padded b) { return a.value > b.value; });
  struct { long id; double mark; } record;
  record.id = record.mark = 1;
  FILE* saved = std::tmpfile();
  std::fwrite(&record, sizeof record, 1, saved);
  std::fclose(saved);
  int unset;
  std::printf("%c %g %d\n", all[0].tag, all[0].value, ignore(unset, 3));
}

void bits() {
  Bits* bits = new Bits;
  bits->c = -3;
  bits->wide = 1ULL << 39;
  bits->a = 1;
  bits->c++;
  unsigned* word = new unsigned;
  *word |= 0x10;
  *word &= ~1u;
  bool decided = *word != 0 && (*word & 1) == 0 && *word >= 16 && ((*word << 27) >> 31) == 1;
  std::printf("%d %d %d %d\n", bits->a, bits->c, bits->wide > 5, decided);
  if (*word & 0x30) decided = false;
  delete bits;
  delete word;
  std::vector<bool> flags;
  for (int i = 0; i < 77; i++) flags.push_back(i % 3 == 0);
  flags.insert(flags.begin() + 5, 3, true);
  flags.erase(flags.begin());
  flags.resize(99, true);
  std::vector<bool> copy = flags;
  copy.flip();
  std::bitset<70> set(0x5b5ba5a5);
  std::cout << std::count(flags.begin(), flags.end(), true) << (copy == flags) << (copy < flags) << ' '
            << std::find(copy.begin() + 70, copy.end(), false) - copy.begin() << ' ' << (set << 33).count() << '\n';
}

void strings() {
  for (size_t length = 0; length < 19; length++) {
    char* exact = (char*)std::malloc(length + 1);
    char roomy[32];
    std::memset(exact, 'a', length);
    exact[length] = '\0';
    stpcpy(roomy, exact);
    char* copy = strndup(roomy, 30);
    wchar_t wide[32];
    std::printf("%d", !std::strchr(exact, 'b') + !std::strrchr(roomy, 'b') + !std::strstr(exact, "aaaaab") + !std::strcmp(copy, exact) +
                          (std::strcspn(roomy, "b") == length) + !std::strpbrk(exact, "xy") + (strnlen(roomy, 32) == length) +
                          (std::mbstowcs(wide, exact, 32) == length) + (std::mbstowcs(nullptr, roomy, 0) == length));
    std::free(exact);
    std::free(copy);
  }
  char unterminated[3] = {'x', 'y', 'z'};
  char line[64], word[16];
  int number;
  std::sprintf(line, " %.3s 12,3.5", unterminated);
  std::sscanf(line, "%15s %d", word, &number);
  std::printf(" %s %d %s", word, number, std::strtok(line, " ,"));
  std::string text = "short", other = text;
  for (int i = 0; i < 30; i++) std::swap(text += char('a' + i % 26), other);
  std::istringstream in("3.25 seven 0x1f");
  double real;
  in >> real >> other >> std::hex >> number;
  std::cout << ' ' << text.substr(3) << std::setw(8) << std::fixed << std::setprecision(1) << real + 0.01 << other << number
            << std::to_string(-1LL << 40) << std::stod("1e3") << '\n';
}

void edges() {
  int grid[3][4] = {}, total = 0;
  for (int* cell = &grid[0][0]; cell != &grid[0][0] + 12; cell++) total += ++*cell;
  for (int length = 1; length < 50; length += 7) {
    char changing[length];
    std::memset(changing, 1, length);
    total += changing[length - 1];
  }
  static int table[5] = {1, 2, 3, 4, 5};
  for (int i = 1; i <= 5; i++) total += table[i - 1] + (table + 5)[-i];
  Payload* payload = (Payload*)std::malloc(sizeof(Payload) + 10);
  std::strcpy(payload->text, "0123456789");
  total += payload->text[total % 3 + 7];
  std::free(payload);
  delete[] new Counted[0];
  delete[] new Counted[5];
  delete[] new int[0];
  std::free(std::realloc(std::malloc(0), 0));
  struct alignas(128) Aligned { char bytes[3]; } local;
  auto aligned = std::make_unique<Aligned>();
  std::printf("%d %d %d\n", total, Counted::alive, int(((uintptr_t)aligned.get() | (uintptr_t)&local) % 128));
}

void unwinding() {
  try {
    throwThrough(5);
  } catch (const std::exception& error) {
    std::printf("%s %d ", error.what(), fillsItsFrame());
  }
  int outlives[fillsItsFrame() + 1];
  outlives[1] = 0;
  try {
    std::string unwound(40, 'u');
    throwThrough(0);
  } catch (...) {
    if (outlives[1] != 0) std::abort();
  }
  if (setjmp(place) == 0) jumpThrough(5);
  try {
    int length = -fillsItsFrame();
    delete[] new int[length];
  } catch (const std::bad_alloc&) {
    std::printf("refused ");
  }
  std::printf("%d %lld\n", fillsItsFrame(), depth(100000));
}

void library() {
  std::locale native("");
  for (int i = 0; i < 40; i++) std::atexit([] {});
  std::optional<Padded> none, some = none;
  std::variant<char, std::string, double> either = 'x', other = either;
  other = std::string(40, 'y');
  std::swap(either, other);
  std::function<int(int)> add = [tag = 'a', real = 2.0](int n) { return n + tag + int(real); }, again = add;
  std::map<std::pair<char, int>, std::array<char, 3>> ordered;
  std::unordered_map<std::string, std::shared_ptr<Animal>> named;
  std::deque<Padded> queue(300);
  for (int i = 0; i < 60; i++) {
    ordered[{char(i % 7), i}][0] = 1;
    named[std::to_string(i * i)] = std::make_shared<Otter>();
    queue.pop_front();
  }
  Swimmer* swimmer = new Otter;
  std::printf("%d %d %d %d %d %d %g %.3Lf\n", some.has_value(), int(either.index()), again(1), int(ordered.size()),
              named.at("49")->legs(), dynamic_cast<Walker*>(swimmer)->pairs, sum(2, 2, 2.0, 3, 3.0), std::sqrt(2.0L));
  delete swimmer;
}

int main() {
  padding();
  bits();
  strings();
  edges();
  unwinding();
  library();
}
