// doctest, from version 2.3.

import { includedHeader } from "./course-files.js";
import type { Framework } from "./framework.js";
import { adaptSingleHeader } from "./single-header.js";

const HEADER = /(^|\/)doctest\.h(pp)?$/;

const adapter = (include: string): string => `
${include}
#include <set>
#include <string>

#include "heapgrade-tests.h"

// Older versions keep this to themselves.
namespace doctest { namespace detail { __attribute__((weak)) std::set<TestCase>& getRegisteredTests(); } }

namespace {
using namespace doctest;

struct Quiet : IReporter {
  Quiet(const ContextOptions&) {}
  void report_query(const QueryData&) {}
  void test_run_start() {}
  void test_run_end(const TestRunStats&) {}
  void test_case_start(const TestCaseData&) {}
  void test_case_reenter(const TestCaseData&) {}
  void test_case_end(const CurrentTestCaseStats&) {}
  void test_case_exception(const TestCaseException&) {}
  void subcase_start(const SubcaseSignature&) {}
  void subcase_end() {}
  void log_assert(const AssertData&) {}
  void log_message(const MessageData&) {}
  void test_case_skipped(const TestCaseData&) {}
};

String joined(String first, const String& second) { return first += second; }

struct Adapter : Quiet {
  // A pattern may match other tests too. One test has no order, so that option carries its very name.
  const String& order;
  Adapter(const ContextOptions& options) : Quiet(options), order(options.order_by) {}
  void test_run_start() {
    if (order.c_str()[0] != '=' || !detail::getRegisteredTests) return;
    for (const detail::TestCase& test : detail::getRegisteredTests())
      if (std::string(test.m_name) != order.c_str() + 1) const_cast<detail::TestCase&>(test).m_name = "";
  }
  void test_case_start(const TestCaseData& test) { hg_test_begin(test.m_name, test.m_description, test.m_test_suite); }
  void test_case_exception(const TestCaseException& thrown) {
    hg_test_failure(0, 0, 0, joined("it threw: ", thrown.error_string).c_str());
  }
  void log_assert(const AssertData& data) {
    if (!data.m_failed || (data.m_at & assertType::is_warn)) return;
    const bool mustThrow = data.m_at & (assertType::is_throws | assertType::is_throws_as | assertType::is_throws_with);
    String values = data.m_threw ? joined("it threw: ", data.m_exception) : mustThrow ? "it did not throw" : data.m_decomp;
    hg_test_failure(data.m_file, data.m_line, 0, values.c_str());
  }
  void log_message(const MessageData& data) {
    if (!(data.m_severity & assertType::is_warn)) hg_test_failure(data.m_file, data.m_line, 0, data.m_string.c_str());
  }
  void test_case_end(const CurrentTestCaseStats& stats) {
    const int asPlanned = TestCaseFailureReason::ShouldHaveFailedAndDid | TestCaseFailureReason::FailedExactlyNumTimes;
    hg_test_end(stats.failure_flags == 0 || (stats.failure_flags & asPlanned) ? "passed" : "failed");
  }
};
}

DOCTEST_REGISTER_REPORTER("heapgrade", 0, Quiet);
DOCTEST_REGISTER_LISTENER("heapgrade-adapter", 0, Adapter);
`;

export const doctest: Framework = {
  isUsedBy: (files) => includedHeader(files, HEADER) !== undefined,
  ownFiles: HEADER,
  adapt: (files) => ({
    ...adaptSingleHeader(files, {
      ...{ header: HEADER, prefix: "DOCTEST_CONFIG_", adapter },
      ...{ movable: ["DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN", "DOCTEST_CONFIG_IMPLEMENT"], fixed: [] },
    }),
    // The checker says more about a crash than doctest can.
    vendoredFlags: ["-DDOCTEST_CONFIG_NO_POSIX_SIGNALS"],
    libraries: /^-ldoctest/,
  }),
  select: (name) => ({
    args: [
      ...["--reporters=heapgrade", "--no-breaks=true"],
      ...(name === undefined
        ? []
        : ["--case-sensitive=true", "--no-skip=true", `--test-case=${asPattern(name)}`, `--order-by==${name}`]),
    ],
  }),
  selectSuite: (suite) => [`--test-suite=${asPattern(suite)}`],
  internals: /^(\S+ )?doctest::/,
  isTest: ({ word }) => /^(DOCTEST_)?(TEST_CASE(_FIXTURE|_TEMPLATE(_DEFINE)?)?|SCENARIO(_TEMPLATE)?)$/.test(word),
  isSourceOf: ({ word, title }, name) =>
    /(TEST_CASE|SCENARIO)(?!.*DEFINE)/.test(word) &&
    title !== undefined &&
    (word.includes("TEMPLATE") ? withoutScenario(name).startsWith(`${title}<`) : withoutScenario(name) === title),
  banners: /^(\[doctest\] (?!Status: FAILURE).*|=+)?\n/gm,
  failuresIn: (output) =>
    [...output.matchAll(/^(\S+):(\d+): (?:FATAL )?ERROR: (.*?)( is NOT correct!)?\n((?: {2}.+\n)*)/gm)].map(
      ([, file = "", line, assertion = "", , values = ""]) => ({
        ...{ file, line: Number(line), assertion },
        values: values.replace(/values: \w+\( (.*) \)/, "$1"),
      }),
    ),
};

function withoutScenario(name: string): string {
  return name.replace(/^ +Scenario: /, "");
}

/** A comma would end the name, and ? stands for any one character. */
function asPattern(name: string): string {
  return name.replace(/[,*\\]/g, "?");
}
