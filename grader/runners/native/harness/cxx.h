/* Between the harness and cxx.cpp, which a C program goes without. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

#ifdef HG_CXX
void hg_cxx_prepare(void), hg_cxx_flush(void);
__attribute__((noreturn)) void hg_cxx_throw_bad_alloc(void);
#else
static inline void hg_cxx_prepare(void) {}
static inline void hg_cxx_flush(void) {}
#endif
__attribute__((noreturn)) void hg_uncaught_exception(const char* type, const char* what);

#ifdef __cplusplus
}
#endif
