import { createHash } from "node:crypto";
import { posix } from "node:path";
import { zipOf } from "../../authoring/bundle.js";
import { asksForHeap } from "../../authoring/languages.js";
import { studentPackFiles } from "../../authoring/student-pack.js";
import { type FileTree, under } from "../../authoring/write.js";
import { type Bundler, isNative, NODE_IMAGE, template } from "../../bundles/template.js";
import type { Lab } from "../../lab/lab.js";

/** The longest that PrairieLearn allows. Its default of 30 is too short to compile and run Valgrind on a busy host. */
const TIMEOUT_SECONDS = 600;

export const prairieLearnBundle: Bundler = (lab, grader) => ({
  files: [
    ...questionFiles(lab, isNative(lab) ? "ACCOUNT/heapgrade" : NODE_IMAGE),
    ...(isNative(lab) ? [template(lab, "prairielearn", "Dockerfile")] : []),
    ...under("tests", [template(lab, "prairielearn", "run.sh"), ...grader]),
  ],
  steps: [
    `Put these files in your course, in questions/${lab.name}/.`,
    isNative(lab) && 'Build and push the Dockerfile, as its first lines say, and name it as "image" in info.json.',
    "Sync the course, and try the question in its preview.",
  ],
});

/** A PrairieLearn question, but for its tests/ folder. Students download the student pack and upload their files. */
function questionFiles(lab: Lab, image: string): FileTree {
  const info = {
    uuid: uuidOf(lab.name),
    title: lab.title,
    topic: "Pointers",
    type: "v3",
    singleVariant: true,
    gradingMethod: "External",
    externalGradingOptions: { image, entrypoint: "/grade/tests/run.sh", timeout: TIMEOUT_SECONDS },
  };
  const handout = `${lab.name}.zip`;
  // Each is optional, since the languages differ. The grader says what is missing. An upload has no folders.
  const names = new Set(
    Object.values(lab.languages).flatMap(({ submit }) => submit.flat().map((name) => posix.basename(name))),
  );
  const page = `<pl-question-panel>
  <p>The handout and the starter are in <pl-file-download file-name="${handout}"></pl-file-download>.</p>
  <p>Upload your work in one language.</p>
  <pl-file-upload optional-file-names="${[...names].join(", ")}"></pl-file-upload>
</pl-question-panel>

<pl-submission-panel>
  <pl-external-grader-results></pl-external-grader-results>
  <pl-file-preview></pl-file-preview>
</pl-submission-panel>
`;
  return [
    { name: "info.json", text: `${JSON.stringify(info, null, 2)}\n` },
    { name: "question.html", text: page },
    { name: `clientFilesQuestion/${handout}`, text: zipOf(under(lab.name, studentPackFiles(lab, asksForHeap(lab)))) },
  ];
}

/** The same for every packing of a lab, so that PrairieLearn keeps the question's history. */
function uuidOf(name: string): string {
  const hex = createHash("sha256").update(`heapgrade ${name}`).digest("hex");
  return hex.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}
