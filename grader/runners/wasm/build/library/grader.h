/* What our additions to the libraries ask of the grader. */
#define FROM_GRADER(name) __attribute__((import_module("heapgrade"), import_name(name)))

#ifdef __cplusplus
extern "C" {
#endif

/* Notes the stack, which is gone by the time that an exception turns out to be uncaught. */
FROM_GRADER("throwing") void hg_throwing(void);
FROM_GRADER("uncaught") __attribute__((noreturn)) void hg_report_uncaught(const char* type, const char* what);
FROM_GRADER("peak_heap_kb") int hg_peak_heap_kb(void);
/* Ends the run as not graded. `what` follows "This program uses". */
FROM_GRADER("unsupported") __attribute__((noreturn)) void hg_report_unsupported(const char* what);

#ifdef __cplusplus
}
#endif
