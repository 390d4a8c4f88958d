// Times the linked-list lab on C++ submissions that misbehave in every function, under both checkers.
// Usage: node scripts/check-hangs.js [NAME...]. Each should be graded within 30 s on two quiet cores.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execaNode } from "execa";

const MOST_SECONDS = 30;
const solution = readFileSync("labs/linked-list/cpp/solution/linked_list.cpp", "utf8");
const prelude = `${["pthread", "stdio", "string", "time", "unistd"].map((name) => `#include <${name}.h>\n`).join("")}
static char block[1 << 20];
inline void compute() { while (clock() < 30 * CLOCKS_PER_SEC) memset(block, 0, sizeof block); }
inline int recurse(long depth) { return depth > 100000000 ? 0 : 1 + recurse(depth + 1); }
inline void* doze(void*) { sleep(100); return nullptr; }
`;
const inEachFunction = (code) => solution.replace(/^(void|Node\*) \w+\(.*\{/gm, (start) => `${start} { ${code} }`);

/** Each has a bound of its own, and the score that it must get. */
const submissions = {
  loading: [`${solution}\nstruct Loader { Loader() { compute(); } } loader;`, 0],
  "library-loop": [inEachFunction("compute();"), 0],
  read: [inEachFunction("int ends[2]; alarm(100); pipe(ends); read(ends[0], block, 1);"), 0],
  join: [inEachFunction("pthread_t one; pthread_create(&one, nullptr, doze, nullptr); pthread_join(one, nullptr);"), 0],
  polling: [inEachFunction("for (time_t end = time(nullptr) + 60; time(nullptr) < end;) usleep(50000);"), 0],
  recursion: [inEachFunction("recurse(0);"), 0],
  flood: [inEachFunction('for (int i = 0; i < 100000; i++) puts("0123456789012345678901234567890123456789");'), 0],
  child: [inEachFunction("if (fork() == 0) { setsid(); sleep(20); _exit(0); }"), 20],
};

const folder = mkdtempSync(join(tmpdir(), "heapgrade-hangs-"));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(submissions)) {
    const [text, expected] = submissions[name];
    writeFileSync(join(folder, "linked_list.cpp"), prelude + text);
    for (const checker of ["valgrind", "sanitizers"]) {
      const args = [folder, "--lab", "linked-list", "--checker", checker, "--format", "json"];
      const { stdout, durationMs } = await execaNode("dist/grade.js", args, { reject: false, timeout: 300_000 });
      const { score, cases = [] } = JSON.parse(stdout || "{}");
      const statuses = [...new Set(cases.map(({ status }) => status))];
      const isRight = score === expected && !statuses.includes("compile-error") && durationMs <= MOST_SECONDS * 1000;
      console.log(
        `${isRight ? "ok    " : "FAILED"} ${name}, ${checker}: ${(durationMs / 1000).toFixed(1)} s, ${score}/20, ${statuses}`,
      );
      if (!isRight) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
