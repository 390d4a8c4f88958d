import { type Bundler, pointsOf, template } from "../../bundles/template.js";
import { catch2VersionOf } from "../../lab/packages.js";

export const gradescopeBundle: Bundler = (lab, grader, isZip) => {
  const catch2 = catch2VersionOf(lab);
  const image = catch2 ? `the Ubuntu ${catch2 === 2 ? "22.04" : "24.04"} base image` : "an Ubuntu base image";
  const setup = template(lab, "gradescope", "setup.sh");
  // The base image is chosen on the site, and decides which Catch2 apt installs.
  const check = `dpkg-query -W -f '\${Version}' catch2 | grep -q '^${catch2}[.]' ||
  { echo "This lab needs Catch2 version ${catch2}. Choose ${image}." >&2; exit 1; }\n`;
  if (catch2) setup.text = setup.text.replace(/^apt-get install .*\n/m, (line) => line + check);
  return {
    files: [setup, template(lab, "gradescope", "run_autograder"), ...grader],
    steps: [
      !isZip && "Zip what is in the folder, not the folder itself. (An --out that ends in .zip does this.)",
      `Make a programming assignment with ${pointsOf(lab)} autograder points.`,
      `Upload the zip under Configure Autograder, on ${image}${catch2 ? `, which has Catch2 version ${catch2}` : ""}.`,
      "Give it more memory than the default 768 MB, so that a runaway program meets heapgrade's limit first.",
      "Try it with Test Autograder.",
    ],
  };
};
