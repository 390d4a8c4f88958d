import { expect, test } from "vitest";
import { listLabs } from "../../grader/lab/spec.js";
import { runGrade } from "../support/cli.js";
import { lacks } from "../support/tools.js";

/** The labs in labs/, once for each of their languages. */
export const offerings = listLabs().flatMap(({ name, languages }) =>
  Object.entries(languages).map(([language, { submit }]) => ({
    lab: name,
    language,
    skip: language !== "ts" && (lacks("g++", "valgrind") || (submit.flat().join().includes(".asm") && lacks("nasm"))),
  })),
);

/** Two files share these between them, so that they run side by side. */
export function checkEvery(wanted: (index: number) => boolean) {
  const byLanguage = offerings.toSorted((a, b) => a.language.localeCompare(b.language));
  for (const { lab, language, skip } of byLanguage.filter((_, index) => wanted(index))) {
    test.skipIf(skip)(`grade lab check ${lab} --lang ${language}`, { timeout: 600_000 }, async () => {
      const { all, exitCode } = await runGrade(["lab", "check", lab, "--lang", language], { all: true });
      expect(exitCode, String(all)).toBe(0);
      expect(all).not.toMatch(/warning:|There is none/);
      expect(all).toContain("as declared");
    });
  }
}
