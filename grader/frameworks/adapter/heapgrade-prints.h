/* What a home-made harness calls in place of the library's output functions. It includes no header of C's, since it
 * comes before the harness's own feature macros. */
#ifndef HEAPGRADE_PRINTS_H
#define HEAPGRADE_PRINTS_H
#ifdef __cplusplus
#include <iosfwd>

/* Lives until the end of the statement that prints. */
struct hg_test_statement {
  ~hg_test_statement();
  std::ostream& in_place_of(std::ostream& standard);
};

extern "C" {
#endif

/* The tracked heap mends a format whose sizes differ there, such as %lu for a size_t, only if the compiler checks it. */
__attribute__((__format__(__printf__, 1, 2))) int hg_test_printf(const char* format, ...);
__attribute__((__format__(__printf__, 2, 3))) int hg_test_fprintf(void* file, const char* format, ...);
int hg_test_vprintf(const char* format, __builtin_va_list values);
int hg_test_vfprintf(void* file, const char* format, __builtin_va_list values);
int hg_test_puts(const char* text);
int hg_test_fputs(const char* text, void* file);
int hg_test_putchar(int letter);
int hg_test_fputc(int letter, void* file);
__attribute__((noreturn)) void hg_test_exit(int status);

void hg_test_put(char letter);
void hg_test_stop_if_asked(void);

#ifdef __cplusplus
}
#endif
#endif
