// `npm start`: grades a correct sample and two that leak, and succeeds if each gets the verdict that it should.
import { spawnSync } from "node:child_process";

const gradings = [
  [0, "ts-correct"],
  [1, "ts-remove-leaks"],
  [1, "cpp-remove-leaks", "--checker", "heap"],
];

for (const [expected, sample, ...flags] of gradings) {
  const args = [`submissions/linked-list/${sample}`, ...flags];
  console.log(`\n$ grade ${args.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["dist/grade.js", ...args], { stdio: "inherit" });
  if (status !== expected) process.exitCode = 1;
}
