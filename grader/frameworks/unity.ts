// Unity, with RUN_TEST, its fixture extension or a generated runner. A course always keeps its own copy.
import type { SourceFile } from "../program.js";
import { replaceInCode } from "../source/lexer.js";
import { includedHeader, withPrefix } from "./course-files.js";
import type { Framework } from "./framework.js";
import { type Call, callsIn } from "./test-source.js";

const HOOKS = `
#ifdef __cplusplus
extern "C" {
#endif
int hg_test_unity_begin(const char* name, int can_skip);
void hg_test_unity_put(int letter);
void hg_test_unity_end(int failed, int ignored);
#ifdef __cplusplus
}
#endif`;

const ADAPTER = `${HOOKS}
#include <string.h>

#include "heapgrade-tests.h"

static char printed[1000];
static size_t length;

int hg_test_unity_begin(const char* name, int can_skip) {
  const char* selected = hg_test_selected();
  if (can_skip && *selected && strcmp(selected, name) != 0) return 0;
  hg_test_begin(name, "", "");
  length = 0;
  return 1;
}

void hg_test_unity_put(int letter) {
  if (length + 1 < sizeof printed) printed[length++] = (char)letter;
}

void hg_test_unity_end(int failed, int ignored) {
  printed[length] = 0;
  if (failed) hg_test_failure(0, 0, 0, printed);
  hg_test_end(failed ? "failed" : ignored ? "skipped" : "passed");
}
`;

/** Every runner begins a test by storing its name. An old generated runner does so in a macro, which cannot return. */
const BEGINS = /\bUnity\.CurrentTestName\s*=\s*(?!NULL|0)#?\w+\s*;(?=( *\\)?)/g;
const CONCLUDES = /^void UnityConclude(Fixture)?Test\(void\)\s*\{/gm;
const INCLUDES_UNITY = /^#\s*include\s*"unity(_fixture)?\.h".*/gm;
/** Exercises begin each test so, for the student to remove as they go. A test with nothing else in it stays ignored. */
const OPENS_WITH_IGNORE = /(?<=\)\s*\{\s*)TEST_IGNORE\s*\(\s*\)\s*;(?!\s*\})/g;

function adapted(file: SourceFile): SourceFile[] {
  let text = replaceInCode(file.text, BEGINS, ([store, inMacro]) =>
    inMacro
      ? `${store} hg_test_unity_begin(Unity.CurrentTestName, 0);`
      : `${store} if (!hg_test_unity_begin(Unity.CurrentTestName, 1)) return;`,
  );
  if (file.vendored)
    text = text
      .replace(CONCLUDES, "$& hg_test_unity_end(Unity.CurrentTestFailed, Unity.CurrentTestIgnored);")
      .replace(
        INCLUDES_UNITY,
        "$&\n#undef UNITY_OUTPUT_CHAR\n#define UNITY_OUTPUT_CHAR(letter) hg_test_unity_put(letter)",
      );
  const isHooked = text !== file.text;
  text = replaceInCode(text, OPENS_WITH_IGNORE, ([call]) => call.replace(/\S/g, " "));
  return isHooked ? [withPrefix(HOOKS, { ...file, text })] : text === file.text ? [] : [{ ...file, text }];
}

function registers({ word, args }: Call, name: string): boolean {
  return /^run_test$/i.test(word) && args[0] === name;
}

export const unity: Framework = {
  isUsedBy: (files) => includedHeader(files, /(^|\/)unity(_fixture)?\.h$/) !== undefined,
  ownFiles: /(^|\/)unity(_(internals|fixture(_internals)?|memory))?\.[ch]$/,
  adapt: (files) => ({
    added: [{ name: "heapgrade-adapter.c", text: ADAPTER, vendored: true }],
    changed: files.filter(({ name, vendored }) => !vendored || name.endsWith(".c")).flatMap(adapted),
    libraries: /^-lunity$/,
  }),
  select: (name = "") => ({ firstLine: name }),
  isTest: ({ word, isVoid }, files) =>
    word === "TEST" || (isVoid && files.some((file) => callsIn(file).some((call) => registers(call, word)))),
  isSourceOf: (call, name) =>
    /^(TEST|RUN_TEST_CASE)$/.test(call.word)
      ? name === `TEST(${call.args.join(", ")})`
      : (call.isVoid && call.word === name) || registers(call, name),
  banners: /^(.*:PASS|-+|\d+ Tests 0 Failures .*|OK)?\n/gm,
  failuresIn: (output) =>
    [...output.matchAll(/^\.*(\S+):(\d+):[^:\n]*:?:(?:.\[41m)?FAIL(?:.\[0+m)?:? ?(.*)/gm)].map(
      ([, file = "", line, values = ""]) => ({
        ...{ file, line: Number(line) },
        ...{ assertion: "", values },
      }),
    ),
};
