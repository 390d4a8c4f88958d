// `in >> x` for a float or double, as in g++'s library. Clang's also takes the letters that a hexadecimal number or
// "inf" could have, and then fails: it reads nothing from "98.6F", and loses the letters of a wrong answer.
#include <cmath>
#include <cstdlib>
#include <istream>
#include <limits>
#include <string>

namespace {

/** Takes the longest start of the input that a decimal number could begin with. */
std::string takeNumber(std::streambuf& input) {
  std::string text;
  auto take = [&](char first, char last) {
    int next = input.sgetc();
    if (next < first || next > last) return false;
    text += static_cast<char>(input.sbumpc());
    return true;
  };
  auto takeEither = [&](char one, char other) { return take(one, one) || take(other, other); };
  auto takeDigits = [&] {
    bool any = false;
    while (take('0', '9')) any = true;
    return any;
  };
  takeEither('+', '-');
  bool hasDigits = takeDigits();
  if (take('.', '.')) hasDigits |= takeDigits();
  if (hasDigits && takeEither('e', 'E')) {
    takeEither('+', '-');
    takeDigits();
  }
  return text;
}

template <class Number>
std::istream& read(std::istream& in, Number& value, Number (*convert)(const char*, char**)) {
  std::istream::sentry ready(in);
  if (!ready) return in;
  std::string text = takeNumber(*in.rdbuf());
  std::ios::iostate state = in.rdbuf()->sgetc() == EOF ? std::ios::eofbit : std::ios::goodbit;
  char* end;
  value = convert(text.c_str(), &end);
  if (text.empty() || *end != '\0') {
    value = 0;
    state |= std::ios::failbit;
  } else if (std::isinf(value)) {
    value = std::copysign(std::numeric_limits<Number>::max(), value);
    state |= std::ios::failbit;
  }
  in.setstate(state);
  return in;
}

}  // namespace

// The library has instantiated these members already, so they can be replaced only by their linker names.
std::istream& readFloat(std::istream&, float&) __asm__("_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsERf");
std::istream& readDouble(std::istream&, double&) __asm__("_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsERd");

std::istream& readFloat(std::istream& in, float& value) { return read(in, value, std::strtof); }
std::istream& readDouble(std::istream& in, double& value) { return read(in, value, std::strtod); }
