/* What a lab's driver can tell the grader. With no grader present these do nothing. */
#ifndef HEAPGRADE_H
#define HEAPGRADE_H

#ifdef HEAPGRADE
#ifdef __cplusplus
extern "C" {
#endif

/* Starts a call to the student's code. The label names it in findings. What it prints is shown, but not compared. */
void hg_begin_call(const char* label);
/* The same, for a call whose output is compared. */
void hg_begin_graded_call(const char* label);
void hg_end_call(void);
/* The nth malloc, calloc, realloc, strdup or new from now fails. 0 cancels. */
void hg_fail_allocation(long n);

#ifdef __cplusplus
}
#endif
#else
static inline void hg_begin_call(const char* label) { (void)label; }
static inline void hg_begin_graded_call(const char* label) { (void)label; }
static inline void hg_end_call(void) {}
static inline void hg_fail_allocation(long n) { (void)n; }
#endif

#endif
