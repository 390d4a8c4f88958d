// The prebuilt C++ library aborts where it would throw. These replacements throw after all.
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <ios>
#include <new>
#include <stdexcept>
#include <string>
#include <system_error>
#include <typeinfo>

#include "grader.h"

#define STRING_AT "12basic_stringIcNS_11char_traitsIcEENS_9allocatorIcEEE2atEm"

extern "C" {
void __cxa_bad_cast() { throw std::bad_cast(); }
void __cxa_bad_typeid() { throw std::bad_typeid(); }
void __cxa_throw_bad_array_new_length() { throw std::bad_array_new_length(); }
}

// std::__libcpp_verbose_abort, which the headers declare as not throwing.
[[noreturn]] void throwInstead(const char* format, ...) __asm__("_ZNSt3__222__libcpp_verbose_abortEPKcz");

// The library's own frames run no destructors, so this throws only where they are known to hold no memory.
void throwInstead(const char* format, ...) {
  auto is = [format](const char* name) { return strncmp(format, name, strlen(name)) == 0; };
  va_list arguments;
  va_start(arguments, format);
  if (is("bad_alloc ")) throw std::bad_alloc();
  if (is("bad_array_new_length ")) throw std::bad_array_new_length();
  if (is("bad_cast ")) throw std::bad_cast();
  if (is("length_error ")) throw std::length_error(va_arg(arguments, const char*));
  if (is("out_of_range ")) throw std::out_of_range(va_arg(arguments, const char*));
  if (is("overflow_error ")) throw std::overflow_error(va_arg(arguments, const char*));
  if (is("ios_base::failure ")) throw std::ios_base::failure("basic_ios::clear");
  if (is("regex_error ")) hg_report_unsupported("a malformed std::regex");
  if (is("filesystem_error ")) hg_report_unsupported("an exception from std::filesystem");
  if (strstr(format, " was thrown in ")) hg_report_unsupported("an exception from a locale, a lock or a future");
  abort();
}

// The library's own version would never let go of its copy of the pointer.
void std::nested_exception::rethrow_nested() const {
  if (!nested_ptr()) std::terminate();
  std::rethrow_exception(nested_ptr());
}

const char* std::bad_array_new_length::what() const noexcept { return "std::bad_array_new_length"; }

// With g++'s words, which programs print. The edited headers of vector and string call this.
void std::__throw_past_end(const char* format, size_t index, size_t size) {
  char message[128];
  snprintf(message, sizeof message, format, index, size);
  throw std::out_of_range(message);
}

// std::string::at, and the same for a constant string.
char& characterAt(std::string& text, size_t index) __asm__("_ZNSt3__2" STRING_AT);
char& constantAt(std::string& text, size_t index) __asm__("_ZNKSt3__2" STRING_AT);

char& characterAt(std::string& text, size_t index) {
  if (index < text.size()) return text[index];
  std::__throw_past_end("basic_string::at: __n (which is %zu) >= this->size() (which is %zu)", index, text.size());
}
char& constantAt(std::string& text, size_t index) { return characterAt(text, index); }

namespace {

// The library's own versions hold the message in a string as they throw. The messages here are g++'s.
template <class Result, class Parse>
Result convert(const char* name, const std::string& text, size_t* used, Parse parse) {
  char* end;
  int before = errno;
  errno = 0;
  auto value = parse(text.c_str(), &end);
  if (end == text.c_str()) throw std::invalid_argument(name);
  if (errno == ERANGE || (std::is_integral_v<Result> && value != Result(value))) throw std::out_of_range(name);
  errno = before;
  if (used) *used = end - text.c_str();
  return Result(value);
}

}  // namespace

#define INTEGER(Type, name, parse)                                                                        \
  Type std::name(const std::string& text, size_t* used, int base) {                                       \
    return convert<Type>(#name, text, used, [base](const char* from, char** end) { return parse(from, end, base); }); \
  }
#define FLOATING(Type, name, parse) \
  Type std::name(const std::string& text, size_t* used) { return convert<Type>(#name, text, used, parse); }

INTEGER(int, stoi, strtoll)
INTEGER(long long, stol, strtoll)
INTEGER(long long, stoll, strtoll)
INTEGER(unsigned long long, stoul, strtoull)
INTEGER(unsigned long long, stoull, strtoull)
FLOATING(float, stof, strtof)
FLOATING(double, stod, strtod)
FLOATING(long double, stold, strtold)
