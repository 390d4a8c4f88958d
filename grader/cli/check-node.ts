import { nodeProblem } from "../support/node-version.js";

const problem = nodeProblem(process.versions.node);
if (problem) {
  console.error(`grade: Nothing was graded. ${problem}`);
  process.exit(2);
}
