// Check, from version 0.13. A test's name is the one in START_TEST.

import { codeOnly } from "../source/lexer.js";
import { includedHeader } from "./course-files.js";
import type { Framework } from "./framework.js";

/** The course's calls to these go to the adapter. */
const REPLACED = ["tcase_create", "_tcase_add_test", "srunner_run_all", "srunner_run", "_ck_assert_failed"];

const ADAPTER = `
${REPLACED.map((name) => `#undef ${name}`).join("\n")}
#include <check.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "heapgrade-tests.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_GROUPS = 1000 };
static struct { TCase* group; char name[100]; } groups[MOST_GROUPS];
static int group_count, times_added, turns, must_fork, must_end_early;
/* The name of the TCase that holds the test. Running only that keeps the others' fixtures out. */
static const char* chosen;
/* The grader names a test, and perhaps one of its turns. */
static char selected[1001];
static int only_turn = -1;

TCase* hg_test_tcase_create(const char* name) {
  TCase* group = tcase_create(name);
  if (group_count < MOST_GROUPS && name && strlen(name) < sizeof groups->name)
    groups[group_count].group = group, strcpy(groups[group_count++].name, name);
  return group;
}

void hg_test__tcase_add_test(TCase* group, const TTest* test, int signal, int status, int start, int end) {
  const char* name = 0;
  int i;
  for (i = 0; i < group_count; i++)
    if (groups[i].group == group) name = groups[i].name;
  if (!*hg_test_selected()) hg_test_begin(test->name, "", name), hg_test_end("skipped");
  sscanf(hg_test_selected(), "%1000s %d", selected, &only_turn);
  if (strcmp(selected, test->name) != 0) return;
  chosen = times_added++ == 0 ? name : 0;
  must_fork = must_end_early |= signal || status;
  turns += end - start;
  /* The checker is slow, and has limits of its own. */
  tcase_set_timeout(group, 0);
  _tcase_add_test(group, test, signal, status, start, end);
}

void hg_test_srunner_run_all(SRunner* runner, enum print_output unused) {
  TestResult** results;
  char tags[30] = "";
  int i, earlier = srunner_ntests_run(runner), failed = 0;
  if (times_added == 0) return;
  /* Each turn of a loop test starts afresh, as it does in the course. */
  must_fork |= turns > 1 && srunner_fork_status(runner) == CK_FORK;
#ifdef __wasm__
  hg_test_only_turn = only_turn;
  if (must_fork && !must_end_early) sprintf(tags, "turns=%d", turns);
#else
  /* Check passes a child that exits with 0 in mid-test. */
  if (must_fork && !must_end_early)
    hg_test_open_bodies = (int*)mmap(0, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
#endif
  srunner_set_fork_status(runner, must_fork ? CK_FORK : CK_NOFORK);
  hg_test_begin(selected, tags, "");
  srunner_run(runner, 0, chosen, CK_SILENT);
  results = srunner_results(runner);
  for (i = earlier; i < srunner_ntests_run(runner); i++)
    if (tr_rtype(results[i]) != CK_PASS) failed = 1, hg_test_failure(tr_lfile(results[i]), tr_lno(results[i]), 0, tr_msg(results[i]));
  free(results);
  hg_test_end(failed ? "failed" : i > earlier ? "passed" : "skipped");
}

/* A failed assertion exits with 1, and so would pass a test that is to exit with 1. */
#if CHECK_MINOR_VERSION * 100 + CHECK_MICRO_VERSION >= 1501
void hg_test__ck_assert_failed(const char* file, int line, const char* expression, const char* format, ...) {
  va_list values;
  va_start(values, format);
#else
void hg_test__ck_assert_failed(const char* file, int line, const char* expression, ...) {
  va_list values;
  const char* format = (va_start(values, expression), va_arg(values, const char*));
#endif
  {
    static char message[1000];
    if (format) vsnprintf(message, sizeof message, format, values);
    if (must_end_early) hg_test_failure(file, line, 0, format ? message : expression), hg_test_end("failed");
    _ck_assert_failed(file, line, expression, "%s", format ? message : expression);
  }
}

void hg_test_srunner_run(SRunner* runner, const char* suite, const char* group, enum print_output mode) {
  hg_test_srunner_run_all(runner, mode);
}

#ifdef __cplusplus
}
#endif
`;

export const check: Framework = {
  // Many a home-made harness is called check.h too.
  isUsedBy: (files) =>
    includedHeader(files, /^check\.h$/) !== undefined &&
    files.some(({ text }) => /\bsrunner_create\b/.test(codeOnly(text))),
  adapt: () => ({
    added: [
      {
        name: "heapgrade-adapter.c",
        text: `#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n#include <stdlib.h>${ADAPTER}`,
        vendored: true,
      },
    ],
    flags: REPLACED.map((name) => `-D${name}=hg_test_${name}`),
  }),
  select: (name = "", turn) => ({ firstLine: turn === undefined ? name : `${name} ${turn}` }),
  internals:
    /^(e(m|re)alloc|(hg_test_)?_?(srunner|suite|tcase|check_list|tr)_\w+|ck_strdup_printf|(un)?p?pack\w*|punpack|setup_(pipe|messaging))$/,
  isTest: ({ word }) => word === "START_TEST",
  isSourceOf: ({ word, args }, name) =>
    word === "START_TEST" ? args[0] === name : /^tcase_add_\w*test/.test(word) && args[1] === name,
  banners: /^(Running suite\(s\): .*|100%: Checks: .*|\S+:P:.*)?\n/gm,
  failuresIn: (output) =>
    [...output.matchAll(/^(\S+):(\d+):[FE]:[^:\n]*:\w+:\d+: (.*)/gm)].map(([, file = "", line, values = ""]) => ({
      ...{ file, line: Number(line) },
      ...{ assertion: "", values },
    })),
};
