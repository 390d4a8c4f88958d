// Which of a Makefile's targets build or run the course's tests.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { execa } from "execa";

const TEST_TARGET = /test|check|driver|^grade$/i;
/** Targets that do something other than build and test, or do the same again under a tool. */
const OTHER_TARGET =
  /clean|submit|hand-?in|upload|install|deploy|push|dist|zip|tar\b|format|style|tidy|lint|cppcheck|cov|gdb|debug|watch|docker|update|regen|\./i;

/** In the Makefile's own order, and then those that only make knows: from an included file, or named by a variable. */
export async function testTargets(path: string): Promise<string[]> {
  const { stdout: database = "" } = await execa("make", ["-pRrq", "no-such-target"], {
    ...{ cwd: dirname(path), env: { MAKEFLAGS: "", LC_ALL: "C" } },
    ...{ stdin: "ignore", reject: false, timeout: 60_000 },
  });
  const written = rulesIn(readFileSync(path, "utf8"));
  const expanded = rulesIn(database.replace(/^# Not a target:\n.*/gm, "")).filter((name) => !name.includes("/"));
  const targets = [...new Set([...written, ...expanded.sort()])].filter((name) => !OTHER_TARGET.test(name));
  const named = Array.from(database.matchAll(/^\w*TEST\w* :?= *([\w-]+) *$/gm), ([, name]) => name);
  const tests = targets.filter((name) => TEST_TARGET.test(name) || named.includes(name));
  return tests.length > 0 ? tests : targets.filter((name) => name === "run");
}

function rulesIn(makefile: string): string[] {
  return [...makefile.matchAll(/^(\w[\w ./-]*?)\s*:(?!:?=)/gm)].flatMap(([, names = ""]) => names.split(/ +/));
}
