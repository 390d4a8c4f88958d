// Throwing and catching, as the Itanium C++ ABI names them. The C++ library that we link was built without exceptions.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <exception>
#include <typeinfo>

#include "grader.h"

__asm__(".globl __cpp_exception\n.tagtype __cpp_exception i32\n__cpp_exception:\n");

namespace {

// Comes before each thrown object, in the same block. It is as large as on Linux, so that heap totals agree.
struct Header {
  const std::type_info* type;
  void* (*destroy)(void*);
  // Throws in flight, handlers that are running, and exception_ptrs.
  int references;
  // The base class or pointer value that the last matching handler asked for.
  void* adjusted;
  char padding[112];
};

// The hidden interface of every type_info in libc++abi.
struct CatchableType {
  virtual ~CatchableType();
  virtual void unused1() const;
  virtual void unused2() const;
  virtual bool canCatch(const std::type_info* thrown, void*& object) const;
};

constexpr int DEEPEST_HANDLER = 4096;

// The exceptions whose handlers are running, innermost last.
Header* caught[DEEPEST_HANDLER];
int caughtCount;
// Those thrown and not yet caught. There is more than one when a destructor throws during unwinding.
Header* inFlight[DEEPEST_HANDLER];
int inFlightCount;

Header* headerOf(void* object) { return static_cast<Header*>(object) - 1; }

void push(Header** stack, int& count, Header* header) {
  if (count == DEEPEST_HANDLER) hg_report_unsupported("more than 4096 exceptions at once");
  stack[count++] = header;
}

// It clears the slot, or the leak scan would take the slot for a pointer to whatever is allocated there next.
Header* pop(Header** stack, int& count) {
  Header* header = stack[--count];
  stack[count] = nullptr;
  return header;
}

[[noreturn]] void raise(Header* header) {
  header->references++;
  push(inFlight, inFlightCount, header);
  hg_throwing();
  __builtin_wasm_throw(0, header);
  __builtin_unreachable();
}

bool matches(const std::type_info* wanted, Header* header) {
  void* object = header + 1;
  if (wanted && !reinterpret_cast<const CatchableType*>(wanted)->canCatch(header->type, object)) return false;
  header->adjusted = object;
  return true;
}

int32_t readLeb(const uint8_t*& at, bool isSigned = false) {
  uint32_t value = 0, shift = 0;
  do {
    value |= uint32_t(*at & 127) << shift;
    shift += 7;
  } while (*at++ & 128);
  return isSigned && shift < 32 && (at[-1] & 64) ? value | ~0u << shift : value;
}

// Reads the function's table of handlers. Gives the number of the type that catches the exception, or 0.
int selectHandler(const uint8_t* table, int landingPad, Header* header) {
  constexpr uint8_t OMITTED = 0xff;
  table++;
  if (*table++ == OMITTED) return 0;
  int32_t toTypes = readLeb(table);
  auto types = reinterpret_cast<const std::type_info* const*>(table + toTypes);
  table++;
  int32_t toActions = readLeb(table);
  const uint8_t* actions = table + toActions;
  int32_t first = 0;
  for (int pad = 0; pad <= landingPad; pad++) readLeb(table), first = readLeb(table);
  if (first == 0) return 0;
  for (const uint8_t* action = actions + first - 1;;) {
    int32_t type = readLeb(action, true);
    if (type > 0 && matches(types[-type], header)) return type;
    const uint8_t* link = action;
    int32_t toNext = readLeb(link, true);
    if (toNext == 0) return 0;
    action += toNext;
  }
}

}  // namespace

extern "C" {

void hg_readable_type(const char* mangled, char* to, size_t size);

// Compiled code fills this in before it asks which handler to run.
struct {
  uintptr_t landingPad;
  const uint8_t* table;
  uintptr_t selector;
} __wasm_lpad_context;

int _Unwind_CallPersonality(void* thrown) {
  auto& context = __wasm_lpad_context;
  context.selector = selectHandler(context.table, context.landingPad, static_cast<Header*>(thrown));
  return 0;
}

void* __cxa_allocate_exception(size_t size) noexcept {
  void* block = malloc(sizeof(Header) + size);
  // When an allocation was made to fail, the next one works.
  if (!block) block = malloc(sizeof(Header) + size);
  if (!block) std::terminate();
  return static_cast<char*>(memset(block, 0, sizeof(Header))) + sizeof(Header);
}

void __cxa_free_exception(void* object) noexcept { free(headerOf(object)); }

__cxxabiv1::__cxa_exception* __cxa_init_primary_exception(void* object, std::type_info* type,
                                                          void* (*destroy)(void*)) noexcept {
  Header* header = headerOf(object);
  header->type = type;
  header->destroy = destroy;
  return reinterpret_cast<__cxxabiv1::__cxa_exception*>(header);
}

void __cxa_throw(void* object, std::type_info* type, void* (*destroy)(void*)) {
  __cxa_init_primary_exception(object, type, destroy);
  raise(headerOf(object));
}

void __cxa_increment_exception_refcount(void* object) noexcept {
  if (object) headerOf(object)->references++;
}

void __cxa_decrement_exception_refcount(void* object) noexcept {
  if (!object || --headerOf(object)->references > 0) return;
  if (headerOf(object)->destroy) headerOf(object)->destroy(object);
  __cxa_free_exception(object);
}

void* __cxa_get_exception_ptr(void* thrown) noexcept { return static_cast<Header*>(thrown)->adjusted; }

void* __cxa_begin_catch(void* thrown) noexcept {
  push(caught, caughtCount, pop(inFlight, inFlightCount));
  return __cxa_get_exception_ptr(thrown);
}

void __cxa_end_catch() { __cxa_decrement_exception_refcount(pop(caught, caughtCount) + 1); }

void __cxa_rethrow() {
  if (caughtCount == 0) std::terminate();
  raise(caught[caughtCount - 1]);
}

std::type_info* __cxa_current_exception_type() {
  return caughtCount ? const_cast<std::type_info*>(caught[caughtCount - 1]->type) : nullptr;
}

void* __cxa_current_primary_exception() noexcept {
  void* object = caughtCount ? caught[caughtCount - 1] + 1 : nullptr;
  __cxa_increment_exception_refcount(object);
  return object;
}

void __cxa_rethrow_primary_exception(void* object) {
  if (object) raise(headerOf(object));
}

unsigned __cxa_uncaught_exceptions() noexcept { return inFlightCount; }
bool __cxa_uncaught_exception() noexcept { return inFlightCount > 0; }

// The grader calls this when an exception has left main.
void hg_uncaught() { std::terminate(); }

[[noreturn]] static void reportUncaught() {
  Header* header = inFlightCount ? inFlight[inFlightCount - 1] : caughtCount ? caught[caughtCount - 1] : nullptr;
  if (!header) abort();
  if (matches(&typeid(const char*), header)) hg_report_uncaught("const char*", static_cast<char*>(header->adjusted));
  char type[200] = "";
  hg_readable_type(header->type->name(), type, sizeof type);
  bool isStandard = matches(&typeid(std::exception), header);
  hg_report_uncaught(type, isStandard ? static_cast<std::exception*>(header->adjusted)->what() : nullptr);
}

std::terminate_handler __cxa_terminate_handler = reportUncaught;

}  // extern "C"
