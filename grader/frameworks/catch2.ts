// Catch2, versions 2 and 3.

import { includedHeader } from "./course-files.js";
import type { Framework } from "./framework.js";
import { adaptSingleHeader } from "./single-header.js";

const HEADER = /(^|\/)catch(2|_amalgamated|_test_macros|_all|_template_test_macros)?\.hpp$/;

/** Catch2 takes a name for a pattern, in any case. So the adapter finds the test, and calls it this until it starts. */
const CHOSEN = "heapgrade-chosen";

const adapter = (include: string): string => `
#define CATCH_CONFIG_EXTERNAL_INTERFACES
${include.replace(/catch_(template_)?test_macros/, "catch_all")}
#include "heapgrade-tests.h"

namespace {
#if CATCH_VERSION_MAJOR >= 3
typedef Catch::EventListenerBase Listener;
typedef Catch::StreamingReporterBase Reporter;
typedef void Answer;
#define INFO_OF(stats) (*stats.testInfo)
#define WAS_SKIPPED(stats) (stats.totals.testCases.passed + stats.totals.testCases.failedButOk == 0)
#else
typedef Catch::TestEventListenerBase Listener, Reporter;
typedef bool Answer;
#define INFO_OF(stats) stats.testInfo
#define WAS_SKIPPED(stats) false
#endif

struct Quiet : Reporter {
  using Reporter::Reporter;
  static std::string getDescription() { return "Prints nothing"; }
};

struct Adapter : Listener {
  using Listener::Listener;
  static void rename(const Catch::TestCaseInfo& test, const std::string& from, const std::string& to) {
    if (test.name == from) const_cast<Catch::TestCaseInfo&>(test).name = to;
  }
  std::string wanted() const { return std::string(m_config->name()).substr(1); }
  void testRunStarting(const Catch::TestRunInfo&) override {
    if (m_config->name()[0] != '=') return;
    for (const auto& test : Catch::getAllTestCasesSorted(*m_config)) rename(test.getTestCaseInfo(), wanted(), "${CHOSEN}");
  }
  void testCaseStarting(const Catch::TestCaseInfo& test) override {
    rename(test, "${CHOSEN}", wanted());
    hg_test_begin(test.name.c_str(), test.tagsAsString().c_str(), "");
  }
  Answer assertionEnded(const Catch::AssertionStats& stats) override {
    const Catch::AssertionResult& result = stats.assertionResult;
    if (result.isOk()) return Answer(true);
    const bool threw = result.getResultType() == Catch::ResultWas::ThrewException;
    std::string values = threw ? "it threw: " + std::string(result.getMessage()) : "";
    if (result.getResultType() == Catch::ResultWas::DidntThrowException) values = "it did not throw";
    if (!threw && result.hasExpandedExpression()) values = result.getExpandedExpression();
    for (const Catch::MessageInfo& info : stats.infoMessages)
      if (!threw || info.type == Catch::ResultWas::Info) values += "\\n" + info.message;
    const bool isKnown = result.hasExpression() && result.getExpression()[0] != '{';
    const std::string assertion = isKnown ? result.getExpressionInMacro() : "";
    hg_test_failure(result.getSourceInfo().file, result.getSourceInfo().line, assertion.c_str(), values.c_str());
    return Answer(true);
  }
  void testCaseEnded(const Catch::TestCaseStats& stats) override {
    const Catch::Counts& tests = stats.totals.testCases;
    const bool failed = tests.failed || (tests.failedButOk && !INFO_OF(stats).expectedToFail());
    hg_test_end(failed ? "failed" : WAS_SKIPPED(stats) ? "skipped" : "passed");
  }
};
}

CATCH_REGISTER_REPORTER("heapgrade", Quiet)
CATCH_REGISTER_LISTENER(Adapter)
`;

export const catch2: Framework = {
  isUsedBy: (files) => includedHeader(files, HEADER) !== undefined,
  ownFiles: /(^|\/)(catch2?\.hpp|catch_amalgamated\.[ch]pp|catch2\/(\w+\/)*catch_\w+\.[ch]pp)$/,
  adapt: (files) => ({
    ...adaptSingleHeader(files, {
      ...{ header: HEADER, prefix: "CATCH_CONFIG_", adapter },
      ...{ movable: ["CATCH_CONFIG_MAIN"], fixed: ["CATCH_CONFIG_RUNNER"] },
    }),
    // The checker says more about a crash than Catch2 can.
    vendoredFlags: ["-DCATCH_CONFIG_NO_POSIX_SIGNALS"],
    libraries: /^-lCatch2|libCatch2\w*\.a$/,
  }),
  select: (name) => ({
    args: ["--reporter", "heapgrade", ...(name === undefined ? [] : ["--name", `=${name}`, CHOSEN])],
  }),
  internals: /^(\S+ )?Catch::/,
  isTest: ({ word }) => /^(CATCH_)?((TEMPLATE_(PRODUCT_|LIST_)?)?TEST_CASE|SCENARIO)(_METHOD)?(_SIG)?$/.test(word),
  isSourceOf: ({ word, title }, name) =>
    /TEST_CASE|SCENARIO/.test(word) &&
    title !== undefined &&
    (word.includes("TEMPLATE")
      ? name.startsWith(`${title} - `)
      : name === (word.includes("SCENARIO") ? `Scenario: ${title}` : title)),
  banners: /^(=+|All tests passed .*|Randomness seeded to: .*)?\n/gm,
  failuresIn: (output) =>
    [...output.matchAll(/^(\S+):(\d+): FAILED:\n {2}(.*)\n((?:.+\n)*)/gm)].map(
      ([, file = "", line, assertion = "", values = ""]) => ({
        ...{ file, line: Number(line), assertion },
        values: values.replace("with expansion:", ""),
      }),
    ),
};
