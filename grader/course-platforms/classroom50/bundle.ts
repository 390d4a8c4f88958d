import { type Bundler, isNative, template } from "../../bundles/template.js";
import { catch2VersionOf, packagesOf } from "../../lab/packages.js";
import { pointScale } from "./results.js";

export const classroom50Bundle: Bundler = (lab, grader) => {
  const apt = ["g++", "valgrind", "bubblewrap", "nasm", ...packagesOf(lab)];
  const runner = catch2VersionOf(lab) === 2 ? "ubuntu-22.04" : "ubuntu-24.04";
  const runtime = { "runs-on": runner, node: "22", ...(isNative(lab) && { apt }) };
  const scale = pointScale(lab);
  return {
    files: [
      template(lab, "classroom50", "autograder.py"),
      { name: "runtime.json", text: `${JSON.stringify(runtime, null, 2)}\n` },
      ...grader,
    ],
    steps: [
      "Commit these files to your classroom50 repository, in CLASSROOM/autograders/ASSIGNMENT/.",
      "Add the assignment with `gh teacher assignment add ... --runtime runtime.json`.",
      scale > 1 && `Divide the scores that you collect by ${scale}: Classroom 50 keeps only whole numbers.`,
    ],
  };
};
