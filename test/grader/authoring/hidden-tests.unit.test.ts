import { expect, test } from "vitest";
import { stringify } from "yaml";
import { labFiles } from "../../../grader/authoring/copy-lab.js";
import { loadLab } from "../../../grader/lab/load.js";
import { writeFolder } from "../frameworks/support.js";

const SECRET = "{ Bag bag; bag.add(4711); verify(bag.total() == 4711); }";
const HEADERS = {
  doctest: "doctest.h",
  catch2: "catch.hpp",
  googletest: "gtest/gtest.h",
  unity: "unity.h",
  check: "check.h",
};

async function handOut(framework, tests, hidden, more = {}, shown = []) {
  const cases = [...["shown", ...shown].map((name) => ({ name })), ...hidden.map((name) => ({ name, hidden: true }))];
  const spec = { schemaVersion: 1, name: "bag", languages: { cpp: { submit: ["bag.cpp"] } }, framework, cases };
  const text = `#include <${HEADERS[framework]}>\n${tests}\nint last;\n`;
  const lab = await loadLab(writeFolder({ "lab.yaml": stringify(spec), "cpp/given/tests.cpp": text, ...more }));
  return { text, left: labFiles(lab, { hidden: false }).find(({ name }) => name.endsWith("tests.cpp")).text };
}

test.each([
  ["doctest", `TEST_CASE_TEMPLATE("secret", T, short, long) ${SECRET}`, ["secret<short int>", "secret<long int>"]],
  ["doctest", `// Tries 4711.\nSCENARIO("sec" "ret") ${SECRET} // 4711`, ["  Scenario: secret"]],
  ["catch2", `TEMPLATE_TEST_CASE("secret", "[a]", int)\n${SECRET}`, ["secret - int"]],
  ["catch2", `TEST_CASE_METHOD(Fixture<1, 2>, R"(a "secret")") ${SECRET}`, ['a "secret"']],
  ["googletest", `TYPED_TEST(Bags,\n  secret) ${SECRET}`, ["Bags/0.secret"]],
  [
    "unity",
    `static void secret(void);\nstatic void secret(void) ${SECRET}\nint main() { RUN_TEST(secret); }`,
    ["secret"],
  ],
  ["check", `START_TEST(secret) ${SECRET}\nEND_TEST\nint main() { tcase_add_exit_test(a, secret, 1); }`, ["secret"]],
])("%s: cuts out %j", async (framework, tests, hidden) => {
  const { text, left } = await handOut(framework, tests, hidden);
  expect(left).not.toMatch(/4711|secret|END_TEST/);
  expect(left.split("\n").indexOf("int last;")).toBe(text.split("\n").indexOf("int last;"));
});

test("a name that begins another cuts only its own test", async () => {
  const { left } = await handOut("catch2", `TEST_CASE("add") ${SECRET}\nTEST_CASE("add twice") { kept(); }`, ["add"]);
  expect(left).toMatch(/^[^4]*kept/);
});

const plain = `TEST_CASE("secret") ${SECRET}`;
test.each([
  ["is made by a macro", `#define T(n) TEST_CASE(#n)\nT(secret) ${SECRET}`, {}, /cannot be cut out/],
  ["has a copy in a backup", plain, { "cpp/given/tests.cpp.old": plain }, /is in cpp\/given\/tests\.cpp\.old/],
  ["has its body in the handout", plain, { "README.md": SECRET.replaceAll("; ", ";\n  ") }, /is in README\.md/],
  ["has a copy in the starter", plain, { "cpp/starter/bag.cpp": `// ${plain}` }, /is in cpp\/starter\/bag\.cpp/],
  ["has a copy that is switched off", `${plain}\n#if 0\n${plain}\n#endif`, {}, /is in cpp\/given\/tests\.cpp/],
  ["is in a built program", plain, { "cpp/given/run.bin": "\0\0\0\0\x01secret\0tests.cpp\0" }, /run\.bin/],
])("refuses a test that %s", async (_, tests, more, message) => {
  await expect(handOut("catch2", tests, ["secret"], more)).rejects.toThrow(message);
});

test("refuses a template of which only some instances are hidden", async () => {
  const tests = `TEST_CASE_TEMPLATE("sums", T, int, long) ${SECRET}`;
  await expect(handOut("doctest", tests, ["sums<long>"], {}, ["sums<int>"])).rejects.toThrow(/shares its source/);
});
