// What a home-made harness writes to in place of std::cout and std::cerr.
#include <iostream>

#include "heapgrade-prints.h"

namespace {
struct Buffer : std::streambuf {
  int overflow(int letter) {
    if (letter != traits_type::eof()) hg_test_put(static_cast<char>(letter));
    return traits_type::not_eof(letter);
  }
};

struct Streams {
  std::ios_base::Init init;
  Buffer buffer;
  std::ostream own;
  std::streambuf *out, *error, *log;
  Streams() : own(&buffer), out(std::cout.rdbuf()), error(std::cerr.rdbuf()), log(std::clog.rdbuf()) {}
};

// A harness may print while its globals are being constructed.
Streams streams __attribute__((init_priority(103)));
}  // namespace

// A test that has redirected the stream, to capture what the student's code prints, keeps its redirection.
std::ostream& hg_test_statement::in_place_of(std::ostream& standard) {
  const std::streambuf* now = standard.rdbuf();
  return now == streams.out || now == streams.error || now == streams.log ? streams.own : standard;
}

hg_test_statement::~hg_test_statement() { hg_test_stop_if_asked(); }
