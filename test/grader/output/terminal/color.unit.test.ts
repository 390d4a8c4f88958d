import { afterEach, expect, test, vi } from "vitest";
import { colorWanted } from "../../../../grader/output/terminal/color.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  [true, "", "xterm", true],
  [false, "", "xterm", false],
  [true, "1", "xterm", false],
  [true, "", "dumb", false],
])("on a terminal %s, with NO_COLOR=%j and TERM=%s, colour is %s", (isTTY, noColor, term, wanted) => {
  vi.stubEnv("CI", "true").stubEnv("NO_COLOR", noColor).stubEnv("TERM", term);
  expect(colorWanted({ isTTY })).toBe(wanted);
});
