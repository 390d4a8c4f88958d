/* How an adapter tells the grader about a course's tests. Submitted code may not use these names. */
#ifndef HEAPGRADE_TESTS_H
#define HEAPGRADE_TESTS_H
#ifdef __cplusplus
extern "C" {
#endif

/* The first line of standard input, where the grader names the test to run. It is empty when tests are being listed. */
const char* hg_test_selected(void);
void hg_test_begin(const char* name, const char* tags, const char* suite);
/* A test's body adds 1 to this count as it begins, and -1 as it ends. One that was left early cannot pass. */
extern int* hg_test_open_bodies;
void hg_test_body(int change);
/* On the tracked heap, a part of the test was left out for want of a second process. */
void hg_test_needs_process(void);
/* Any of the strings may be null. */
void hg_test_failure(const char* file, long line, const char* assertion, const char* values);
/* The verdict is "passed", "failed" or "skipped". */
void hg_test_end(const char* verdict);
/* A line that a home-made harness printed. What is printed after it is not the harness's, until the next. */
void hg_test_line(const char* text);
void hg_test_divert(const char* label);

#ifdef __cplusplus
}
#endif
#endif
