// The part of the harness that needs C++.
#include <cxxabi.h>

#include <cstdlib>
#include <exception>
#include <iostream>
#include <new>
#include <typeinfo>

#include "cxx.h"

// No frame has been unwound yet, so the stack still shows the throw.
[[noreturn]] static void onTerminate() {
  const std::type_info* type = abi::__cxa_current_exception_type();
  if (!type) std::abort();
  const char* name = abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr);
  try {
    throw;
  } catch (const std::exception& error) {
    hg_uncaught_exception(name ? name : type->name(), error.what());
  } catch (const char* text) {
    hg_uncaught_exception("const char*", text);
  } catch (...) {
    hg_uncaught_exception(name ? name : type->name(), nullptr);
  }
}

void hg_cxx_prepare() {
  // The standard streams are set up once, here, and not again in each run.
  alignas(std::ios_base::Init) static char streams[sizeof(std::ios_base::Init)];
  new (streams) std::ios_base::Init;
  std::set_terminate(onTerminate);
}

void hg_cxx_flush() {
  for (std::ostream* stream : {&std::cout, &std::clog})
    if (stream->rdbuf()) stream->rdbuf()->pubsync();
}

void hg_cxx_throw_bad_alloc() { throw std::bad_alloc(); }
