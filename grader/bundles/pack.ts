import { compilerFiles, heapgradeFiles, writeBundle } from "../authoring/bundle.js";
import { labFiles } from "../authoring/copy-lab.js";
import { asksForHeap } from "../authoring/languages.js";
import { type FileTree, under } from "../authoring/write.js";
import { coursePlatforms } from "../course-platforms/catalog.js";
import { NotGraded } from "../errors.js";
import type { Lab } from "../lab/lab.js";
import { loadLab } from "../lab/load.js";
import { plural } from "../support/words.js";
import { pointsOf } from "./template.js";

/** Writes a bundle that carries heapgrade and the lab, without its solutions. Returns what to tell the instructor. */
export async function packFor(platform: string, nameOrDir: string, out: string): Promise<string> {
  const { bundler, isPublic } = coursePlatforms[platform] ?? {};
  if (!bundler) throw new NotGraded(`There is no bundle for ${platform}.`);
  const lab = await loadLab(nameOrDir);
  const cases = lab.cases.filter(({ hidden }) => !(isPublic && hidden));
  const { files, steps } = (await bundler())({ ...lab, cases }, payload(lab, !isPublic), /\.zip$/i.test(out));
  writeBundle(out, files);
  const hidden = lab.cases.filter((each) => each.hidden).length;
  const secrecy = isPublic
    ? `Anyone can read this bundle, so it leaves out ${plural(hidden, "hidden case")}. \`grade batch\` grades them all.`
    : `It includes ${plural(hidden, "hidden case")}, so keep it from students.`;
  return [
    `Wrote ${out}: heapgrade and ${plural(cases.length, "case")} of ${lab.name}, worth ${pointsOf({ cases })} points. It holds no solution.`,
    ...(hidden > 0 ? [secrecy] : []),
    "",
    ...steps.filter(Boolean).map((step, index) => `${index + 1}. ${step}`),
  ].join("\n");
}

/** Most bundles travel through Git, which must neither change their line ends nor ignore dist/. */
function payload(lab: Lab, hidden: boolean): FileTree {
  const keepAll = { name: ".gitignore", text: "!*\n" };
  return [
    { name: ".gitattributes", text: "* -text\n" },
    ...under("heapgrade", [keepAll, ...heapgradeFiles(), ...(asksForHeap(lab) ? compilerFiles() : [])]),
    ...under("lab", [keepAll, ...labFiles(lab, { hidden })]),
  ];
}
