/* The part of Check's interface that labs use, for the tracked heap. Check itself is installed only as a binary. */
#ifndef CHECK_H
#define CHECK_H
#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

#define CHECK_MAJOR_VERSION (0)
#define CHECK_MINOR_VERSION (15)
#define CHECK_MICRO_VERSION (2)
#define CK_ATTRIBUTE_UNUSED __attribute__((unused))

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Suite Suite;
typedef struct TCase TCase;
typedef struct SRunner SRunner;
typedef struct TestResult TestResult;
typedef void (*TFun)(int);
typedef void (*SFun)(void);
typedef struct TTest {
  const char* name;
  TFun fn;
  const char* file;
  int line;
} TTest;

enum test_result { CK_TEST_RESULT_INVALID, CK_PASS, CK_FAILURE, CK_ERROR };
enum print_output { CK_SILENT, CK_MINIMAL, CK_NORMAL, CK_VERBOSE, CK_ENV, CK_SUBUNIT, CK_LAST };
enum fork_status { CK_FORK_GETENV, CK_FORK, CK_NOFORK };

Suite* suite_create(const char* name);
void suite_add_tcase(Suite* suite, TCase* group);
TCase* tcase_create(const char* name);
void _tcase_add_test(TCase* group, const TTest* test, int signal, int status, int start, int end);
void tcase_add_checked_fixture(TCase* group, SFun setup, SFun teardown);
void tcase_add_unchecked_fixture(TCase* group, SFun setup, SFun teardown);
const char* tcase_name(void);

SRunner* srunner_create(Suite* suite);
void srunner_add_suite(SRunner* runner, Suite* suite);
void srunner_free(SRunner* runner);
void srunner_run_all(SRunner* runner, enum print_output mode);
void srunner_run(SRunner* runner, const char* suite, const char* group, enum print_output mode);
void srunner_print(SRunner* runner, enum print_output mode);
int srunner_ntests_run(SRunner* runner);
int srunner_ntests_failed(SRunner* runner);
TestResult** srunner_results(SRunner* runner);
TestResult** srunner_failures(SRunner* runner);
enum fork_status srunner_fork_status(SRunner* runner);
void srunner_set_fork_status(SRunner* runner, enum fork_status status);
int tr_rtype(TestResult* result);
int tr_lno(TestResult* result);
const char* tr_lfile(TestResult* result);
const char* tr_msg(TestResult* result);
const char* tr_tcname(TestResult* result);

/* The grader keeps the time, and no log is read. */
#define tcase_set_timeout(group, seconds) ((void)(group), (void)(seconds))
#define tcase_set_tags(group, tags) ((void)(group), (void)(tags))
#define srunner_set_log(runner, file) ((void)(runner), (void)(file))
#define srunner_set_xml srunner_set_log
#define srunner_set_tap srunner_set_log

/* There is no fork here. For a fresh start, the grader runs each turn by itself: this one, counted from 0. */
extern int hg_test_only_turn;

void _mark_point(const char* file, int line);
__attribute__((noreturn)) void _ck_assert_failed(const char* file, int line, const char* expression, const char* format, ...);

#ifdef __cplusplus
}
#endif

#define START_TEST(name) \
  static void name##_fn(int _i CK_ATTRIBUTE_UNUSED); \
  static const TTest name##_ttest = {#name, name##_fn, __FILE__, __LINE__}; \
  static const TTest* name = &name##_ttest; \
  static void name##_fn(int _i CK_ATTRIBUTE_UNUSED)
#define END_TEST

#define tcase_add_test(group, test) _tcase_add_test(group, test, 0, 0, 0, 1)
#define tcase_add_test_raise_signal(group, test, signal) _tcase_add_test(group, test, signal, 0, 0, 1)
#define tcase_add_exit_test(group, test, status) _tcase_add_test(group, test, 0, status, 0, 1)
#define tcase_add_loop_test(group, test, start, end) _tcase_add_test(group, test, 0, 0, start, end)
#define tcase_add_loop_test_raise_signal(group, test, signal, start, end) _tcase_add_test(group, test, signal, 0, start, end)
#define tcase_add_loop_exit_test(group, test, status, start, end) _tcase_add_test(group, test, 0, status, start, end)

#define mark_point() _mark_point(__FILE__, __LINE__)
#define _CK_FAIL(text, ...) _ck_assert_failed(__FILE__, __LINE__, text, ##__VA_ARGS__, (const char*)0)
#define ck_assert_msg(holds, ...) ((holds) ? mark_point() : _CK_FAIL("Assertion '" #holds "' failed", ##__VA_ARGS__))
#define ck_assert(holds) ((holds) ? mark_point() : _CK_FAIL("Assertion '" #holds "' failed"))
#define fail_unless ck_assert_msg
#define fail_if(holds, ...) ((holds) ? _CK_FAIL("Failure '" #holds "' occurred", ##__VA_ARGS__) : mark_point())
#define ck_abort_msg(...) _CK_FAIL("Failed", ##__VA_ARGS__)
#define ck_abort() _CK_FAIL("Failed")
#define fail(...) _CK_FAIL("Failed", ##__VA_ARGS__)

/* Each side is evaluated once, and `shown` makes what is printed of it. */
#define _CK_COMPARE(type, x, op, y, holds, format, shown) \
  do { \
    type _ck_x = (x); \
    type _ck_y = (y); \
    ck_assert_msg(holds, "Assertion '%s' failed: %s == " format ", %s == " format, #x " " #op " " #y, #x, shown(_ck_x), #y, shown(_ck_y)); \
  } while (0)
#define _CK_TEXT(text) (text) ? "\"" : "", (text) ? (text) : "(null)", (text) ? "\"" : ""
#define _CK_SAME_TEXT (_ck_x == _ck_y || (_ck_x && _ck_y && strcmp(_ck_x, _ck_y) == 0))
#define _CK_REAL(type, x, op, y) _CK_COMPARE(type, x, op, y, _ck_x op _ck_y, "%Lg", (long double))
#define _CK_NEAR(type, x, op, y, tolerance, holds) \
  _CK_COMPARE(type, x, op, y, __extension__({ type _ck_d = _ck_x - _ck_y, _ck_t = (tolerance); holds; }), "%Lg", (long double))
#define _ck_assert_int(x, op, y) _CK_COMPARE(long long, x, op, y, _ck_x op _ck_y, "%lld", )
#define _ck_assert_uint(x, op, y) _CK_COMPARE(unsigned long long, x, op, y, _ck_x op _ck_y, "%llu", )
#define _ck_assert_str(x, op, y) _CK_COMPARE(const char*, x, op, y, _ck_x && _ck_y && strcmp(_ck_x, _ck_y) op 0, "%s%s%s", _CK_TEXT)
#define _ck_assert_ptr(x, op, y) _CK_COMPARE(const void*, x, op, y, _ck_x op _ck_y, "%p", )
#define _ck_assert_mem(x, op, y, size) ck_assert_msg(memcmp(x, y, size) op 0, "Assertion '%s' failed", #x " " #op " " #y)

#define ck_assert_ptr_eq(x, y) _ck_assert_ptr(x, ==, y)
#define ck_assert_ptr_ne(x, y) _ck_assert_ptr(x, !=, y)
#define ck_assert_ptr_null(x) _ck_assert_ptr(x, ==, NULL)
#define ck_assert_ptr_nonnull(x) _ck_assert_ptr(x, !=, NULL)
#define ck_assert_pstr_eq(x, y) _CK_COMPARE(const char*, x, ==, y, _CK_SAME_TEXT, "%s%s%s", _CK_TEXT)
#define ck_assert_pstr_ne(x, y) _CK_COMPARE(const char*, x, !=, y, !_CK_SAME_TEXT, "%s%s%s", _CK_TEXT)
#define ck_assert_int_eq(x, y) _ck_assert_int(x, ==, y)
#define ck_assert_int_ne(x, y) _ck_assert_int(x, !=, y)
#define ck_assert_int_lt(x, y) _ck_assert_int(x, <, y)
#define ck_assert_int_le(x, y) _ck_assert_int(x, <=, y)
#define ck_assert_int_gt(x, y) _ck_assert_int(x, >, y)
#define ck_assert_int_ge(x, y) _ck_assert_int(x, >=, y)
#define ck_assert_uint_eq(x, y) _ck_assert_uint(x, ==, y)
#define ck_assert_uint_ne(x, y) _ck_assert_uint(x, !=, y)
#define ck_assert_uint_lt(x, y) _ck_assert_uint(x, <, y)
#define ck_assert_uint_le(x, y) _ck_assert_uint(x, <=, y)
#define ck_assert_uint_gt(x, y) _ck_assert_uint(x, >, y)
#define ck_assert_uint_ge(x, y) _ck_assert_uint(x, >=, y)
#define ck_assert_str_eq(x, y) _ck_assert_str(x, ==, y)
#define ck_assert_str_ne(x, y) _ck_assert_str(x, !=, y)
#define ck_assert_str_lt(x, y) _ck_assert_str(x, <, y)
#define ck_assert_str_le(x, y) _ck_assert_str(x, <=, y)
#define ck_assert_str_gt(x, y) _ck_assert_str(x, >, y)
#define ck_assert_str_ge(x, y) _ck_assert_str(x, >=, y)
#define ck_assert_mem_eq(x, y, size) _ck_assert_mem(x, ==, y, size)
#define ck_assert_mem_ne(x, y, size) _ck_assert_mem(x, !=, y, size)
#define ck_assert_mem_lt(x, y, size) _ck_assert_mem(x, <, y, size)
#define ck_assert_mem_le(x, y, size) _ck_assert_mem(x, <=, y, size)
#define ck_assert_mem_gt(x, y, size) _ck_assert_mem(x, >, y, size)
#define ck_assert_mem_ge(x, y, size) _ck_assert_mem(x, >=, y, size)

#define ck_assert_float_eq(x, y) _CK_REAL(float, x, ==, y)
#define ck_assert_float_ne(x, y) _CK_REAL(float, x, !=, y)
#define ck_assert_float_lt(x, y) _CK_REAL(float, x, <, y)
#define ck_assert_float_le(x, y) _CK_REAL(float, x, <=, y)
#define ck_assert_float_gt(x, y) _CK_REAL(float, x, >, y)
#define ck_assert_float_ge(x, y) _CK_REAL(float, x, >=, y)
#define ck_assert_float_eq_tol(x, y, t) _CK_NEAR(float, x, ==, y, t, __builtin_fabsl(_ck_d) < _ck_t)
#define ck_assert_float_ne_tol(x, y, t) _CK_NEAR(float, x, !=, y, t, __builtin_fabsl(_ck_d) >= _ck_t)
#define ck_assert_float_ge_tol(x, y, t) _CK_NEAR(float, x, >=, y, t, _ck_d > -_ck_t)
#define ck_assert_float_le_tol(x, y, t) _CK_NEAR(float, x, <=, y, t, _ck_d < _ck_t)
#define ck_assert_float_finite(x) ck_assert(isfinite((float)(x)))
#define ck_assert_float_infinite(x) ck_assert(isinf((float)(x)))
#define ck_assert_float_nan(x) ck_assert(isnan((float)(x)))
#define ck_assert_float_nonnan(x) ck_assert(!isnan((float)(x)))

#define ck_assert_double_eq(x, y) _CK_REAL(double, x, ==, y)
#define ck_assert_double_ne(x, y) _CK_REAL(double, x, !=, y)
#define ck_assert_double_lt(x, y) _CK_REAL(double, x, <, y)
#define ck_assert_double_le(x, y) _CK_REAL(double, x, <=, y)
#define ck_assert_double_gt(x, y) _CK_REAL(double, x, >, y)
#define ck_assert_double_ge(x, y) _CK_REAL(double, x, >=, y)
#define ck_assert_double_eq_tol(x, y, t) _CK_NEAR(double, x, ==, y, t, __builtin_fabsl(_ck_d) < _ck_t)
#define ck_assert_double_ne_tol(x, y, t) _CK_NEAR(double, x, !=, y, t, __builtin_fabsl(_ck_d) >= _ck_t)
#define ck_assert_double_ge_tol(x, y, t) _CK_NEAR(double, x, >=, y, t, _ck_d > -_ck_t)
#define ck_assert_double_le_tol(x, y, t) _CK_NEAR(double, x, <=, y, t, _ck_d < _ck_t)
#define ck_assert_double_finite(x) ck_assert(isfinite((double)(x)))
#define ck_assert_double_infinite(x) ck_assert(isinf((double)(x)))
#define ck_assert_double_nan(x) ck_assert(isnan((double)(x)))
#define ck_assert_double_nonnan(x) ck_assert(!isnan((double)(x)))

#define ck_assert_ldouble_eq(x, y) _CK_REAL(long double, x, ==, y)
#define ck_assert_ldouble_ne(x, y) _CK_REAL(long double, x, !=, y)
#define ck_assert_ldouble_lt(x, y) _CK_REAL(long double, x, <, y)
#define ck_assert_ldouble_le(x, y) _CK_REAL(long double, x, <=, y)
#define ck_assert_ldouble_gt(x, y) _CK_REAL(long double, x, >, y)
#define ck_assert_ldouble_ge(x, y) _CK_REAL(long double, x, >=, y)
#define ck_assert_ldouble_eq_tol(x, y, t) _CK_NEAR(long double, x, ==, y, t, __builtin_fabsl(_ck_d) < _ck_t)
#define ck_assert_ldouble_ne_tol(x, y, t) _CK_NEAR(long double, x, !=, y, t, __builtin_fabsl(_ck_d) >= _ck_t)
#define ck_assert_ldouble_ge_tol(x, y, t) _CK_NEAR(long double, x, >=, y, t, _ck_d > -_ck_t)
#define ck_assert_ldouble_le_tol(x, y, t) _CK_NEAR(long double, x, <=, y, t, _ck_d < _ck_t)
#define ck_assert_ldouble_finite(x) ck_assert(isfinite((long double)(x)))
#define ck_assert_ldouble_infinite(x) ck_assert(isinf((long double)(x)))
#define ck_assert_ldouble_nan(x) ck_assert(isnan((long double)(x)))
#define ck_assert_ldouble_nonnan(x) ck_assert(!isnan((long double)(x)))

#endif
