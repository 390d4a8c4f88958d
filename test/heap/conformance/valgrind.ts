// Runs C++ programs under plain Valgrind and reads its text, sharing no code with the grader's own native runner.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { folderOf } from "../../support/cli.js";

/** Each program defines `run`. They share one build and one start of Valgrind, and each runs in a fork of its own. */
export async function underValgrind(programs: string[]) {
  const all = ["void run() {}", ...programs];
  const source = `#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <sys/wait.h>
#include <unistd.h>
// On x86-64, glibc's memcpy is its memmove, so Valgrind checks for overlap only in this variant.
extern "C" void* __memcpy_chk(void*, const void*, size_t, size_t);
#define memcpy(to, from, size) __memcpy_chk(to, from, size, -1)
${all.map((program, i) => `namespace program${i} {\n${program}\n}`).join("\n")}
void (*programs[])() = {${all.map((_, i) => `program${i}::run`).join(", ")}};
int main() {
  for (auto program : programs) {
    pid_t child = fork();
    if (child == 0) { alarm(20); program(); exit(0); }
    waitpid(child, 0, 0);
    write(1, &child, sizeof child);
  }
}`;
  const cwd = folderOf({ "programs.cpp": source });
  await execa("g++", ["-g", "-O0", "-w", "-fno-builtin", "-fno-sized-deallocation", "programs.cpp"], { cwd });
  const options = ["--command-line-only=yes", "--vgdb=no", "--log-file=log.%p", "--leak-check=summary"];
  const limited = 'ulimit -c 0; ulimit -n 1024; exec valgrind "$@" ./a.out';
  const { stdout } = await execa("sh", ["-c", limited, "sh", ...options], {
    cwd,
    encoding: "buffer",
    stripFinalNewline: false,
  });
  const logs = all.map((_, i) => readFileSync(join(cwd, `log.${Buffer.from(stdout).readInt32LE(4 * i)}`), "utf8"));
  const [empty, ...verdicts] = logs.map(readLog);
  // The C++ library's own pool is in every total. It is freed at a normal exit only.
  return verdicts.map(({ allocs, frees, bytes, ...rest }) => ({
    ...rest,
    allocs: allocs - empty.allocs,
    frees: frees - (rest.crashed ? 0 : empty.frees),
    bytes: bytes - empty.bytes,
  }));
}

function readLog(log: string) {
  const text = log.replace(/^==\d+== /gm, "").replace(/(?<=\d),(?=\d)/g, "");
  const numbers = (pattern: RegExp) => pattern.exec(text)?.slice(1).map(Number) ?? [0, 0];
  const [allocs, frees, bytes] = numbers(/total heap usage: (\d+) allocs, (\d+) frees, (\d+) bytes/);
  const crashed = text.includes("Process terminating");
  const leaks = ["definitely lost", "indirectly lost", "possibly lost", "still reachable"].map((words) =>
    numbers(new RegExp(`${words}: (\\d+) bytes in (\\d+) blocks`)),
  );
  const errors = [...text.split(/^(?:Process terminating|HEAP SUMMARY)/m)[0].matchAll(/^(\S.*)\n {3}at 0x/gm)];
  return {
    errors: errors.map(([, headline]) => headline),
    crashed,
    allocs,
    frees,
    bytes,
    leaks: crashed ? null : leaks,
  };
}
