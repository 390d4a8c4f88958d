#include <iostream>

struct Guard {
  std::string name;
  ~Guard() { std::cout << "leaving " << name << ", " << std::uncaught_exceptions() << " in flight\n"; }
};
struct Code { int number = 7; };
struct Empty : std::runtime_error, Code {
  Empty() : std::runtime_error("the stack is empty") {}
};
struct Fragile {
  std::string held = "enough text to need the heap";
  Fragile() { if (++made == 3) throw made; }
  static inline int made;
};
struct CatchesItsOwn {
  ~CatchesItsOwn() { try { throw 'x'; } catch (char c) { std::cout << c << '\n'; } }
};

void pop(int depth) {
  Guard guard{"a function at depth " + std::to_string(depth)};
  CatchesItsOwn inner;
  depth ? pop(depth - 1) : throw Empty();
}

int main() {
  try { pop(2); } catch (int) {} catch (const Code& code) { std::cout << code.number << '\n'; }
  try {
    try { pop(0); } catch (std::logic_error&) {} catch (...) { Guard guard{"the handler"}; throw; }
  } catch (Empty copy) { std::cout << copy.what() << '\n'; }
  try { new Fragile[5]; } catch (int made) { std::cout << made << '\n'; }
  try { throw "text"; } catch (const char* text) { std::cout << text << '\n'; }
  try { throw new Empty; } catch (std::exception* error) { std::cout << error->what() << '\n', delete error; }

  std::exception_ptr kept;
  try {
    try { throw std::string("the first cause of it all"); } catch (...) { std::throw_with_nested(Empty()); }
  } catch (...) { kept = std::current_exception(); }
  for (std::exception_ptr one : {kept, kept, std::make_exception_ptr(Empty())}) {
    try { std::rethrow_exception(one); } catch (const std::exception& outer) {
      try { std::rethrow_if_nested(outer), std::cout << "alone\n"; } catch (std::string& cause) { std::cout << cause << '\n'; }
    }
  }
}
