// dist/index.js imports this first, so that the API fails clearly on a Node that it cannot run on.
import { nodeProblem } from "./node-version.js";

const problem = nodeProblem(process.versions.node);
if (problem) throw new Error(problem);
