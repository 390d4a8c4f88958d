// Leaves as much behind as it can in its own and its libraries' memory. Its process id goes to standard error.
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>

struct Farewell {
  const char* name;
  ~Farewell() { std::cout << name << " gone" << std::endl; }
} global{"global"};

std::map<std::string, int> counts;
thread_local int perThread;
char words[] = "x y";

__attribute__((destructor)) void last() { std::puts("destructor function"); }

int main() {
#ifdef USE_A_SIGNAL
  std::signal(SIGUSR1, SIG_IGN);
#endif
  std::cout << "start " << errno << ' ' << perThread++ << std::endl;
  std::ios::sync_with_stdio(false);
  std::cerr << getpid();
  std::atexit([] { std::cout << "atexit" << std::endl; });
  static Farewell local{"local"};
  int n = 0;
  std::cin >> n;
  for (std::string word; n-- > 0 && std::cin >> word;) {
    try {
      if (word == "throw") throw std::runtime_error(word);
      counts[word]++;
    } catch (const std::exception&) {
      errno = EDOM;
      std::cout << std::showpos << std::rand();
    }
  }
  std::cout << std::fixed << std::setprecision(2) << 1.5;
  for (const auto& [word, count] : counts) std::cout << ' ' << word << '=' << count;
  std::cout << ' ' << std::strtok(words, " ") << '\n';
}
