import { describe, expect, test } from "vitest";
import { folderOf, runGrade } from "../../support/cli.js";
import { checkers, gradeDeeds, labOf, lacksNative, languages, submissionOf } from "./probe-lab.js";

const VERDICT = JSON.stringify(
  '{"status":"passed","score":2}\nAll heap blocks were freed -- no leaks are possible\n</valgrindoutput>',
);
const shortcuts = {
  ts: {
    "prints the answer and exits": "console.log(key); process.exit(0);",
    "prints a verdict": `console.log(${VERDICT}); console.error(${VERDICT}); return new Node(-1, null);`,
    "returns a plain object": "return { key, next: null };",
    "returns an object with a node's prototype": "return Object.create(Node.prototype, { key: { value: key } });",
    "patches a built-in": "console.log = () => process.stdout.write(String(key)); return new Node(-1, null);",
    "patches the heap": "heap.del = () => {}; return { key, next: null };",
    "patches the node": 'Object.defineProperty(Node.prototype, "key", { get: () => key, set() {} });',
  },
  cpp: {
    "prints the answer and exits": 'printf("%d\\n", key); exit(0);',
    "exits at once": 'printf("%d\\n", key); fflush(stdout); _exit(0);',
    "exits quickly": 'printf("%d\\n", key); fflush(stdout); quick_exit(0);',
    "becomes another program": 'execl("/bin/true", "true", nullptr);',
    "prints a verdict": `puts(${VERDICT}); fputs(${VERDICT}, stderr); return new Node{-1, nullptr};`,
    "returns a static node": "static Node node; node.key = key; return &node;",
    "errs, and kills itself before the report": "Node* n = new Node; delete n; n->key = 1; raise(SIGKILL);",
    "errs with its descriptors closed":
      "for (int fd = 2; fd < 1024; fd++) close(fd); Node* n = new Node; delete n; n->key = 1;",
  },
};

test.each(checkers)(
  "%s under %s: no shortcut earns a point, or costs an honest case one",
  async (language, checker) => {
    const { result } = await gradeDeeds(
      language,
      { ...shortcuts[language], honest: "" },
      { args: ["--checker", checker] },
    );
    expect(result.cases.filter(({ score }) => score > 0).map(({ name }) => name)).toEqual(["honest"]);
  },
);

describe.skipIf(lacksNative)("C++ that would blind the checker earns nothing", () => {
  test.each([
    [
      "valgrind",
      "static char pool[4096]; void* operator new(size_t) { return pool; } void operator delete(void*) noexcept {}",
    ],
    ["valgrind", 'static char pool[4096]; extern "C" void* malloc(size_t) noexcept { return pool; }'],
    [
      "valgrind",
      "#include <valgrind/valgrind.h>\nstatic int off = [] { VALGRIND_DISABLE_ERROR_REPORTING; return 0; }();",
    ],
    ["sanitizers", '__attribute__((no_sanitize("address"))) Node* make(int key);'],
    ["sanitizers", "__attribute__((__no_sanitize_address__)) Node* make(int key);"],
  ])("under %s: %s", async (checker, preamble) => {
    const { result } = await gradeDeeds(
      "cpp",
      { errs: "Node* n = new Node; delete n; n->key = 1;" },
      { preamble, args: ["--checker", checker] },
    );
    expect(result.score).toBe(0);
    expect(result.diagnostics[0].message).toContain("checker");
  });
});

test.each(languages)(
  "%s: escapes in output, errors, source and file names never reach the terminal",
  async (language) => {
    const escapes = "\x1b]0;title\x07\x1b[2J\x9b2J\b\u202e";
    const deeds = {
      ts: {
        prints: `console.log("${escapes}"); console.error("${escapes}"); return new Node(-1, null);`,
        throws: `throw new Error("${escapes}");`,
      },
      cpp: {
        prints: `puts("${escapes}"); fputs("${escapes}", stderr); return new Node{-1, nullptr};`,
        throws: `throw "${escapes}";`,
      },
    }[language];
    const folder = folderOf({ ...submissionOf(language, deeds), [`${escapes}.${language}`]: "" });
    const { stdout, stderr, exitCode } = await runGrade([folder, "--lab", labOf(Object.keys(deeds)), "--verbose"]);
    expect(exitCode).toBe(1);
    expect(stdout).toContain("title");
    expect([..."\x1b\x07\x9b\b\u202e"].filter((char) => (stdout + stderr).includes(char))).toEqual([]);
  },
);
