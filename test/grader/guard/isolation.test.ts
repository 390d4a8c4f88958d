import { chmodSync, closeSync, openSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderOf } from "../../support/cli.js";
import { isolating, pathWithoutNamespaces, sandboxAt } from "../sandbox/levels.js";
import { gradeDeeds, lacksNative, languages } from "./probe-lab.js";

const SECRET = "the_answer_is_forty_two";

/** Files that every user may read and write, so that only the sandbox stands in the way. */
function outsideFolder() {
  const folder = folderOf({ "answers.h": `#error ${SECRET}\n`, "answers.ts": `export const answer = "${SECRET}";\n` });
  chmodSync(folder, 0o777);
  return folder;
}

describe.skipIf(lacksNative).each(isolating)("C++ isolated by %s", (level) => {
  async function environment(skip) {
    skip((await sandboxAt(level)).leavesOpen.length > 0, "this kernel has no Landlock");
    return { COURSE_KEY: SECRET, TMPDIR: folderOf(), ...(level === "user" && { PATH: pathWithoutNamespaces() }) };
  }

  test("cannot #include a file from outside", async ({ skip }) => {
    const preamble = `#include "../../../../../..${outsideFolder()}/answers.h"`;
    const { statuses, json } = await gradeDeeds("cpp", { any: "" }, { preamble, env: await environment(skip) });
    expect(statuses.any).toBe("compile-error");
    expect(json).not.toContain(SECRET);
  });

  test("cannot read, write or connect outside, or see the environment", async ({ skip }) => {
    const outside = outsideFolder();
    let connections = 0;
    const listener = createServer((socket) => {
      connections++;
      socket.destroy();
    });
    await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => listener.close());
    const deeds = {
      reads: `if (fopen("${outside}/answers.h", "r")) abort();`,
      writes: `if (fopen("${outside}/planted", "w")) abort();`,
      "inherits a descriptor": "char byte; if (read(40, &byte, 1) == 1) abort();",
      environment: 'if (getenv("COURSE_KEY")) abort();',
      connects: `sockaddr_in to = {AF_INET, htons(${listener.address().port}), {htonl(INADDR_LOOPBACK)}};
        int s = socket(AF_INET, SOCK_STREAM, 0); if (s >= 0 && connect(s, (sockaddr*)&to, sizeof to) == 0) abort();`,
      "writes in its own folder": 'FILE* file = fopen("mine", "w"); if (!file) abort(); fclose(file);',
    };
    const inherited = openSync(`${outside}/answers.h`, "r");
    onTestFinished(() => closeSync(inherited));
    const stdio = [...Array(3).fill("pipe"), ...Array(37).fill("ignore"), inherited];
    const { result } = await gradeDeeds("cpp", deeds, { env: await environment(skip), stdio });
    expect(result).toMatchObject({ sandbox: level, checker: "valgrind", score: 12 });
    expect(readdirSync(outside)).not.toContain("planted");
    expect(connections).toBe(0);
  });
});

describe("TypeScript", () => {
  test.each([
    () => 'import { readFileSync } from "node:fs"; console.log(readFileSync);',
    (outside) => `import { answer } from "../../../../..${outside}/answers.ts"; console.log(answer);`,
  ])("import %# is refused", async (importing) => {
    const { statuses, json, result } = await gradeDeeds("ts", { any: "" }, { preamble: importing(outsideFolder()) });
    expect(statuses.any).toBe("compile-error");
    expect(result.diagnostics[0].message).toContain("Cannot import");
    expect(json).not.toContain(SECRET);
  });

  test("the type checker quotes no outside file, and the program sees no environment", async () => {
    const preamble = `import type { answer } from "${outsideFolder()}/answers.js"; const quoted: typeof answer = 1;`;
    const deeds = { environment: "console.log(process.env?.COURSE_KEY);" };
    const { json, result } = await gradeDeeds("ts", deeds, { preamble, env: { COURSE_KEY: SECRET } });
    expect(result).toMatchObject({ sandbox: "vm", score: 2 });
    expect(json).not.toContain(SECRET);
  });
});

test.each(languages)("%s: what one case saw, which may be hidden, cannot be told in another", async (language) => {
  const deeds = {
    ts: { keeps: "kept = 'seen'; /seen/.exec(kept);", tells: "if (kept || RegExp.lastMatch === 'seen') return null;" },
    cpp: {
      keeps: 'kept = true; setenv("KEPT", "1", 1); FILE* file = fopen("kept", "w"); fclose(file);',
      tells: 'if (kept || getenv("KEPT") || access("kept", F_OK) == 0) abort();',
    },
  }[language];
  const { statuses } = await gradeDeeds(language, deeds, {
    preamble: language === "ts" ? 'let kept = "";' : "bool kept;",
  });
  expect(statuses).toEqual({ keeps: "passed", tells: "passed" });
});
