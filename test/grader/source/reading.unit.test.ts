import { describe, expect, test } from "vitest";
import { directivesIn, includesIn, macrosIn, withoutGuard } from "../../../grader/source/directives.js";
import { isCompiled, kindOf, syntaxOf } from "../../../grader/source/files.js";
import { codeOnly, stringsIn, tokensOf, withoutComments } from "../../../grader/source/lexer.js";
import { functionsOf, loopsAround, mainOf, prototypesOf, typesIn } from "../../../grader/source/outline.js";

const cpp = (text) => ({ name: "work.cpp", text });
const wordsIn = (source) => codeOnly(source).trim().split(/\s+/).join(" ");
const outlined = (source) => functionsOf(source).map((each) => `${each.name} ${each.firstLine}-${each.lastLine}`);

describe("comments and literals", () => {
  test.each([
    ['a R"x(" )" // \n})x" b', "a b"],
    ['a u8R"(\\)" b', "a b"],
    ['FOR"(" b', "FOR b"],
    ["1'000'000 + '\\'' + 0xFF'FF", "1'000'000 + + 0xFF'FF"],
    ["a // one \\\n two\nb", "a b"],
    ["a /\\\n* one *\\\n/ b", "a b"],
    ['a "one\\\ntwo" b', "a b"],
    ['a "http://x" \'"\' b', "a b"],
    ['a "open\nb /* open', "a b"],
  ])("are blanked in %j, and nothing moves", (text, code) => {
    expect(wordsIn(text)).toBe(code);
    expect(codeOnly(text).replace(/[^\n]/g, ".")).toBe(text.replace(/[^\n]/g, "."));
  });

  test("TypeScript has templates and regular expressions", () => {
    const text = "a(/[/\"]'/g, `x$" + "{`}`}`) / 2 / b! / 3";
    expect(wordsIn({ name: "work.ts", text })).toBe("a( g, ) / 2 / b! / 3");
  });

  test("strings are told from what only looks like one", () => {
    expect(stringsIn('f("a\\"b"); // "c"\n\'"\'')).toEqual(['a\\"b']);
    expect(withoutComments('"//" // c')).toBe('"//"     ');
  });

  test("a token may run over a joined line", () => {
    expect(tokensOf("ma\\\nin 1e-5").map(({ text, start, end, line }) => [text, start, end, line])).toEqual([
      ["main", 0, 6, 1],
      ["1e-5", 7, 11, 2],
    ]);
  });
});

test("directives are read whole, and only where they are directives", () => {
  const text = `#ifndef A_H\n#define A_H\n/* x */ # include /* y\n */ <vector>\n// #include "no.h"
auto s = R"(\n#include "no.h"\n)";\n#define TWO(x) \\\n  #x // z\n#include "dir\\new.h"\n#endif`;
  expect(includesIn(text).map(({ path, line }) => `${path} ${line}`)).toEqual(["vector 3", "dir\\new.h 11"]);
  expect(macrosIn(text).map(({ rest }) => rest)).toEqual(["A_H", "TWO(x)   #x"]);
  expect(withoutGuard(directivesIn(text)).map(({ name }) => name)).toEqual(["include", "define", "include"]);
});

describe("functions", () => {
  test.each([
    ["a macro of two lines", "#define SWAP(a) do { \\\n } while (0)\nint main() {}", 3],
    ["a raw string", 'auto s = R"(" /*\n)";\nint main() {}', 3],
    ["a digit separator", "int n = 1'000; int main() { return 'a'; }", 1],
    ["a prototype and a method", "int main();\nstruct A { int main() {} };\nauto main() -> int {}", 3],
    ["code that is switched off", "#if 0\nint main() { don't\n#else\nint main() {}\n#endif", 4],
    [
      "two heads for one body",
      "#if A\nvoid f() {\n#else\nvoid f(int) {\n#endif\n}\nint main() try {} catch (...) {}",
      7,
    ],
    ["an open bracket", "void f() { g(1; }\nmain(argc, argv) int argc; char **argv; {}", 2],
  ])("main is found past %s", (_, text, line) => {
    expect(mainOf(cpp(text))?.firstLine).toBe(line);
  });

  test("are named as they are written, and one that is left open runs to the end", () => {
    const text = `template <class T> Box<T>::Box() : Base<T>{}, a(1) {\n}\nn::Box::~Box() {}
bool Box::operator()(int) const {}\nTEST(a, b) { if (x) {} }\nvoid open() {\nvoid next() {}`;
    expect(outlined(cpp(text))).toEqual([
      "Box<T>::Box 1-2",
      "n::Box::~Box 3-3",
      "Box::operator() 4-4",
      "TEST 5-5",
      "open 6-7",
    ]);
  });

  test("prototypes, types and loops", () => {
    const file = cpp(`typedef struct cell { struct in {} i; } Cell;\nextern "C" Cell* last(Cell *list,\n int n);
enum class Side { A }; int x = last(0);\nclass Box { explicit Box(int); int last() const { do {\nfor (;;) a();\n} while (b); } };`);
    expect(prototypesOf("last", [file]).map(({ text }) => text)).toEqual([
      "Cell* last(Cell *list, int n)",
      "int last() const",
    ]);
    expect(prototypesOf("Box", [file], true).map(({ text }) => text)).toEqual(["explicit Box(int)"]);
    expect(typesIn([file]).map(({ name }) => name)).toEqual(["cell", "Cell", "Side", "Box"]);
    expect(loopsAround(file, 6).map(({ condition }) => condition)).toEqual([";;", "b"]);
  });

  test("any part of a file can be read", () => {
    const text = `#if A\ntemplate <class T> T a::b<T>::f(int a) : c{1} { do x; while (R"(a)"); for (;;) { '} }\n#else`;
    for (let from = 0; from < text.length; from += 3) {
      for (let to = from; to <= text.length; to += 2) {
        const file = cpp(text.slice(from, to));
        for (const { firstLine, lastLine } of [...functionsOf(file), ...loopsAround(file, 2)])
          expect(firstLine).toBeLessThanOrEqual(lastLine);
      }
    }
  });
});

test("a file's kind goes by its ending", () => {
  expect(["a.b/List.CC", "a.tpp", "notes.txt", "c"].map(kindOf)).toEqual(["cpp", "fragment", undefined, undefined]);
  expect(["a.h", "a.o", "a.mts"].map(syntaxOf)).toEqual(["c", undefined, "ts"]);
  expect(["a.asm", "a.inc"].map(isCompiled)).toEqual([true, false]);
});
