import { type Bundler, classRepository, NODE_IMAGE, template } from "../../bundles/template.js";
import { catch2VersionOf } from "../../lab/packages.js";

export const githubBundle: Bundler = (lab, grader) => {
  const { name, text } = template(lab, "github", "grade.yml", ".github/workflows/grade.yml");
  const workflow = { name, text: catch2VersionOf(lab) === 2 ? inDebian12(text) : text };
  return classRepository(workflow, grader, "the run's artifact");
};

/** A container's job is root, and has no namespaces to give bubblewrap. */
function inDebian12(workflow: string): string {
  return workflow
    .replace(/^( +)runs-on: .*\n/m, `$&$1container: ${NODE_IMAGE} # Ubuntu 24.04 lacks the lab's Catch2, version 2\n`)
    .replace(
      /^( +)# Ubuntu 24\.04's AppArmor.*\n.*\n/m,
      "$1# Each student's program runs as a user of its own, who must not read the checkout.\n$1chmod go= .\n",
    )
    .replaceAll("sudo ", "");
}
