import { describe, expect, test } from "vitest";
import { takeIn } from "../../../grader/intake/intake.js";
import { repairSources } from "../../../grader/intake/repair.js";
import { uploadOf } from "../../../grader/intake/upload.js";
import { defaultLimits } from "../../../grader/limits.js";

const given = ["stack.h", "String.h", "queue.h", "util/Pair.h"].map((name) => ({ name, text: "" }));
const languages = {
  cpp: { submit: [["list.cpp"], ["my_node.h"]], given, starter: [], flags: [] },
  ts: { submit: [["list.ts"]], given: [], starter: [], flags: [] },
};
const lab = { name: "list", folder: import.meta.dirname, limits: defaultLimits, languages };

function intakeOf(text, others = {}, name = "list.cpp") {
  const files = Object.entries({ [name]: text, ...(name === "list.cpp" && { "MyNode.hpp": "int n;" }), ...others });
  const uploaded = files.map(([path, content]) => ({ path, size: content.length, read: () => Buffer.from(content) }));
  const intake = takeIn(uploadOf(uploaded, defaultLimits), lab);
  return {
    ...intake,
    text: intake.submitted[0].text,
    notes: intake.notes.filter((note) => !note.startsWith("MyNode")),
  };
}

describe("#include", () => {
  test.each([
    ['"Stack.H"', '"stack.h"', "upper and lower case"],
    ['"util\\pair.h"', '"util/Pair.h"', "backslashes"],
    ['"..\\\\include\\\\stack.h"', '"stack.h"', "backslashes"],
    ['"C:\\Users\\me\\lab 3\\stack.h"', '"stack.h"', "backslashes"],
    ['"/Users/me/lab/stack.h"', '"stack.h"', "name here"],
    ['"../stack.h"', '"stack.h"', "name here"],
    ['"MyNode.hpp"', '"my_node.h"', "name here"],
    ["<stack.h>", '"stack.h"', "angle brackets"],
    ["<IOStream>", "<iostream>", "upper and lower case"],
    ["<sys\\types.h>", "<sys/types.h>", "backslashes"],
    ['"stdafx.h"', "<stdio.h>", "precompiled header"],
  ])("%s is read as %s", (written, meant, why) => {
    expect(intakeOf(`int a;\n # include ${written} // mine\nint b;`)).toMatchObject({
      text: `int a;\n # include ${meant} // mine\nint b;`,
      notes: [expect.stringContaining(why)],
    });
  });

  test("what works already, is no #include or could be anything is left alone", () => {
    const lines = [
      '"stack.h"',
      '"./stack.h"',
      '"string.h"',
      "<string.h>",
      '"sys/queue.h"',
      '"boost/stack.h"',
      '"stak.h"',
    ];
    const text = `${lines.map((line) => `#include ${line}\n`).join("")}/*\n#include "Stack.h"\n*/ auto s = R"x(\n#include "Stack.h"\n)x";`;
    expect(intakeOf(text)).toMatchObject({ text, notes: [] });
  });

  test("Visual Studio's headers keep the student's own lines, and lose Windows's", () => {
    const { submitted, notes } = intakeOf('#include "StdAfx.h"\n', {
      "Project/stdafx.h": '#include "targetver.h"\n#include <tchar.h>\n#include <vector>\n#include "Stack.h"',
      "Project/targetver.h": "#include <SDKDDKVer.h>",
      "Project/stdafx.cpp": '#include "stdafx.h"',
    });
    expect(Object.fromEntries(submitted.map(({ name, text }) => [name, text]))).toMatchObject({
      "list.cpp": '#include "stdafx.h"\n',
      "stdafx.h": '#include "targetver.h"\n\n#include <vector>\n#include "stack.h"',
      "targetver.h": "",
    });
    expect(notes.join()).not.toContain("ignored");
  });

  test("a pch.h that was not handed in is left out, and a header of Windows's explains a failed build", () => {
    expect(intakeOf('#include "pch.h"\n#include <conio.h>\n')).toMatchObject({
      text: "\n#include <conio.h>\n",
      notes: [expect.stringContaining("left out")],
      ifBuildFails: [{ line: 2, message: expect.stringContaining("only on Windows") }],
    });
    expect(intakeOf("#ifdef _WIN32\n#include <windows.h>\n#endif").ifBuildFails).toEqual([]);
  });
});

describe("pasted characters", () => {
  test("what cannot be seen is mended in code, and kept in comments and literals", () => {
    const kept = '"a\u00a0\u200bb" /* \u200b r\u0435st */';
    expect(intakeOf(`\nint\u00a0pu\u200bsh\u00ad(\ufeff);\u3000${kept} n\u0435xt = \ufb01nd;`)).toMatchObject({
      text: `\nint push(); ${kept} next = find;`,
      notes: [expect.stringMatching(/U\+00A0 on line 2/), expect.stringMatching(/U\+0435.*looks like next/)],
    });
  });

  test("a name that the lab itself spells that way is kept", () => {
    const text = "void \u0440ush();";
    const headers = { names: [], folders: [] };
    const { files } = repairSources([{ name: "list.cpp", text }], headers, [{ name: "list.h", text }]);
    expect(files[0]?.text).toBe(text);
  });

  test("names in other alphabets are left alone", () => {
    const text = "int größe, сор, узел_x, dα, 节点;";
    expect(intakeOf(text)).toMatchObject({ text, notes: [], ifBuildFails: [] });
  });

  test.each([
    ["int\u2217 p;", "in place of *"],
    ["int n\u037e", "in place of ;"],
    ["f\uff08);", "in place of ("],
    ["if (a ≤ b) {}", "in place of <="],
    ["p\u2010>next;", "typographic dash"],
    ["int c; \u0441 = 1;", "only looks like c"],
    ["• int n;", "not part of the language"],
  ])("%s is explained if the build fails", (text, cause) => {
    expect(intakeOf(`\n${text}`).ifBuildFails).toMatchObject([{ line: 2, message: expect.stringContaining(cause) }]);
  });

  test("TypeScript is not changed, and is told", () => {
    const text = "export\u00a0function \u0440ush() {}\nconst a\u200b = /[a-zа-я]/;";
    expect(intakeOf(text, {}, "list.ts")).toMatchObject({
      text,
      notes: [expect.stringContaining("only looks like push")],
      ifBuildFails: [{ line: 2, message: expect.stringContaining("U+200B") }],
    });
  });
});
