// GoogleTest, with or without GoogleMock. A test's name is Suite.Test.

import { codeOnly } from "../source/lexer.js";
import { includedHeader } from "./course-files.js";
import type { Framework } from "./framework.js";

const ADAPTER = `
#include <gtest/gtest.h>
#include <pthread.h>

#include "heapgrade-tests.h"

namespace {
struct Adapter : testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo& test) {
    hg_test_begin((std::string(test.test_case_name()) + "." + test.name()).c_str(), "", test.test_case_name());
  }
  void OnTestPartResult(const testing::TestPartResult& part) {
    if (part.failed()) hg_test_failure(part.file_name(), part.line_number(), 0, part.summary());
  }
  void OnTestEnd(const testing::TestInfo& test) {
    hg_test_end(test.result()->Failed() ? "failed" : test.result()->Passed() ? "passed" : "skipped");
  }
};

bool install() {
  testing::TestEventListeners& listeners = testing::UnitTest::GetInstance()->listeners();
  delete listeners.Release(listeners.default_result_printer());
  listeners.Append(new Adapter);
  return true;
}
const bool isInstalled = install();

// GoogleTest deletes its thread-local keys but leaves their values, which the next test in this process would find.
__attribute__((destructor)) void clearDeletedKeys() {
  pthread_key_t key;
  for (int i = 0; i < 32 && pthread_key_create(&key, 0) == 0; i++) pthread_setspecific(key, 0);
}
}
`;

export const googletest: Framework = {
  isUsedBy: (files) => includedHeader(files, /(^|\/)g(test|mock)\.h$/) !== undefined,
  ownFiles: /(^|\/)(g(test|mock)([-_][\w-]+)?\.(h|cc)|g(test|mock)\/internal\/.*)$/,
  adapt(files) {
    const forks = files.some(
      ({ text, vendored }) => !vendored && /\b(ASSERT|EXPECT)_\w*(DEATH|EXIT)/.test(codeOnly(text)),
    );
    return {
      added: [{ name: "heapgrade-adapter.cpp", text: ADAPTER, vendored: true }],
      ...(!forks && { libraries: /^-lg(test|mock)(_main)?$|libg(test|mock)(_main)?\.a$/ }),
    };
  },
  select: (name) => ({ args: name === undefined ? [] : [`--gtest_filter=${name}`, "--gtest_also_run_disabled_tests"] }),
  internals: /^(\S+ )?testing::/,
  isTest: ({ word }) => /^(GTEST_|TYPED_)?TEST(_[FP])?$/.test(word),
  // Not one with parameters, since those stand elsewhere.
  isSourceOf: ({ word, args }, name) =>
    /^(GTEST_|TYPED_)?TEST(_F)?$/.test(word) && args.join(".") === name.replace(/\/[^.]*(?=\.)/, ""),
  banners: /^(Running main\(\) from .*|Note: Google Test filter.*|\[(=+|-+| RUN +| +OK | +PASSED +)\].*)?\n/gm,
  failuresIn: (output) =>
    [...output.matchAll(/^(\S+):(\d+): Failure\n((?:(?!\[ {2}FAILED|\S+:\d+: Failure).+\n)*)/gm)].map(
      ([, file = "", line, values = ""]) => ({
        ...{ file, line: Number(line) },
        ...{ assertion: "", values },
      }),
    ),
};
