import type { Lab } from "../lab/lab.js";
import { markerFor } from "../lab/marker.js";
import { languageNames } from "../output/terminal/words.js";
import type { Language } from "../program.js";
import { buildStarter } from "../starter-build.js";
import { carriedEntry } from "../support/cache.js";
import { SUPPORTED_NODE } from "../support/node-version.js";
import { compilerFiles, heapgradeFiles } from "./bundle.js";
import { labFiles, visiblePart } from "./copy-lab.js";
import { editorTasks } from "./editor.js";
import { chosenLanguages } from "./languages.js";
import { starterFiles } from "./start.js";
import { type FileTree, under } from "./write.js";

/** A starter folder for each language, and a copy of heapgrade whose one built-in lab is this one's visible part. */
export function studentPackFiles(lab: Lab, withCompiler: boolean, built: FileTree = []): FileTree {
  return [
    { name: "README.md", text: instructions(lab) },
    { name: "grade.mjs", text: 'import "./heapgrade/dist/grade.js";\n' },
    ...editorTasks(["node", "grade.mjs"], chosenLanguages(lab)),
    ...chosenLanguages(lab).flatMap((language) =>
      under(language, [...starterFiles(lab, language), markerFor(lab.name), ...editorTasks(["node", "../grade.mjs"])]),
    ),
    ...under("heapgrade", [
      ...heapgradeFiles(),
      ...built,
      ...(withCompiler ? compilerFiles() : []),
      ...under(`labs/${lab.name}`, labFiles(lab, { hidden: false })),
    ]),
  ];
}

/** Takes minutes on a laptop, so a pack carries each test framework as it was built here for the tracked heap. */
export async function builtFrameworks(whole: Lab, languages: Language[]): Promise<FileTree> {
  const lab = visiblePart(whole);
  if (!lab.cases.some(({ trials }) => trials[0]?.test)) return [];
  const keys: string[] = [];
  for (const language of languages)
    keys.push(...(await buildStarter(lab, language, lab.languages[language]?.starter ?? [], {})));
  return [...new Set(keys)].flatMap((key) => carriedEntry(key) ?? []);
}

function instructions(lab: Lab): string {
  const rows = chosenLanguages(lab).map((language) => {
    const files = lab.languages[language]?.submit.map((names) =>
      names.map((name) => `\`${language}/${name}\``).join(" or "),
    );
    return `| ${languageNames[language]} | ${files?.join(", ")} | \`node grade.mjs ${language}\` |`;
  });
  return `# ${lab.name}

Each language's folder holds the handout and the files to start from. Grade your work from this folder as often as you
like. It needs ${SUPPORTED_NODE}, and no network.
Where the handout says \`grade\`, use the command below.

| Language | Edit and hand in | Grade with |
|---|---|---|
${rows.join("\n")}

Add \`--watch\` to grade on every save. In VS Code, the build key (Ctrl+Shift+B, or Cmd+Shift+B) grades and underlines
the lines at fault. \`node grade.mjs doctor\` says which memory checkers work on this machine.
`;
}
