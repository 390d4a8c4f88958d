// Labs as a static site, in memory.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromUtf8, toUtf8 } from "../../../heap/support/bytes.js";
import { visiblePart } from "../../authoring/copy-lab.js";
import { handoutOf } from "../../authoring/handout.js";
import { NotGraded } from "../../errors.js";
import type { Lab } from "../../lab/lab.js";
import { compilerFiles, listAssets, readAsset } from "../../platform/index.js";
import { compilerFolder } from "../../platform/node/compiler.js";
import type { Language, SourceFile } from "../../program.js";
import type { RunOptions } from "../../runners/runner.js";
import { syntaxOf } from "../../source/files.js";
import { buildStarter } from "../../starter-build.js";
import type { Files } from "../pack.js";
import type { Catalog, ListedLab, SiteLab } from "../protocol.js";
import { handoutHtml } from "./handout.js";
import { indexPage } from "./index-page.js";
import { FOLDER, SiteFiles } from "./packs.js";
import { requireFit } from "./visible-lab.js";

interface Options extends Pick<RunOptions, "onProgress"> {
  /** With this, a language that a browser cannot grade is left out, and its lab is not refused. */
  onLeftOut?(lab: Lab, language: Language): void;
}

const PREFERENCE: Language[] = ["cpp", "c", "ts"];
const STYLES = ["pages/base.css", "pages/report.css", "pages/player.css", "web/page.css"];

/** Throws NotGraded for a lab that a browser cannot grade. */
export async function siteOf(labs: Lab[], options: Options = {}): Promise<Map<string, Uint8Array>> {
  const twice = labs.find(({ name }, index) => labs.findIndex((other) => other.name === name) !== index);
  if (twice) throw new NotGraded(`Two of these labs are named ${twice.name}. Give one another name in its lab.yaml.`);
  const site = new SiteFiles();
  const listed: ListedLab[] = [];
  for (const lab of labs) listed.push(await addLab(lab, site, options));

  const samples = { cpp: sample("cpp"), c: sample("c"), ts: sample("ts") };
  const catalog: Catalog = {
    worker: site.pack([["worker.js", readAsset("web/worker.js")]]),
    tools: addTools(site),
    labs: listed.filter(({ languages }) => languages.length > 0),
    playground: {
      samples,
      precompiled: site.packCache(await buildStarter(undefined, "cpp", unseen(samples.cpp), options)),
    },
  };
  const script = site.add(readAsset("web/page.js"), ".js");
  const styles = site.add(fromUtf8(STYLES.map((name) => toUtf8(readAsset(name))).join("\n")), ".css");
  const page = indexPage(catalog, script, styles);
  // A browser renews what it keeps only when this script changes, so the script names the page's version.
  const version = site.add(fromUtf8(page), "");
  site.byName.delete(version);
  const offline = `// ${version}\nconst PAGE_FILES = ${JSON.stringify(["./", script, styles])};\n${toUtf8(readAsset("web/offline.js"))}`;
  return site.byName
    .set(`${FOLDER}/THIRD-PARTY-LICENSES.txt`, readAsset("THIRD-PARTY-LICENSES.txt"))
    .set(`${FOLDER}/COMPILER-README.md`, readFileSync(join(compilerFolder(), "README.md")))
    .set("offline.js", fromUtf8(offline))
    .set("index.html", fromUtf8(page));
}

async function addLab(whole: Lab, site: SiteFiles, options: Options): Promise<ListedLab> {
  const handout = handoutOf(whole);
  const lab = visiblePart(whole);
  const languages: ListedLab["languages"] = [];
  for (const language of PREFERENCE) {
    const spec = lab.languages[language];
    if (!spec) continue;
    const starter = unseen(spec.starter.filter(({ name }) => spec.submit.flat().includes(name)));
    try {
      await requireFit({ ...lab, folder: whole.folder }, language, starter, options);
    } catch (error) {
      if (!options.onLeftOut || !(error instanceof NotGraded)) throw error;
      options.onLeftOut(lab, language);
      delete lab.languages[language];
      continue;
    }
    const precompiled = language === "ts" ? [] : site.packCache(await buildStarter(lab, language, starter, options));
    languages.push({ language, precompiled });
  }
  const content: SiteLab = {
    lab,
    handoutHtml: handoutHtml(handout, site),
    hiddenCases: whole.cases.length - lab.cases.length,
  };
  return {
    name: lab.name,
    title: lab.title,
    content: site.pack([["lab.json", fromUtf8(JSON.stringify(content))]]),
    languages,
  };
}

function addTools(site: SiteFiles): Catalog["tools"] {
  const under = (folder: string, isWanted = (_name: string) => true): Files =>
    listAssets(folder)
      .sort()
      .filter(isWanted)
      .map((name) => [`${folder}/${name}`, readAsset(`${folder}/${name}`)]);
  const helper = (name: string): Files[number] => [`helpers/${name}.js`, readAsset(`web/${name}.js`)];
  const { libraries, manifest } = compilerFiles();
  const pages = site.pack(under("pages"));
  const compiled = [
    pages,
    site.pack([
      helper("compiler"),
      helper("machine"),
      ...under("adapter"),
      ...under("wasm-build", (name) => name.includes("/")),
    ]),
    // These two change only with the compiler, so a new release of the rest does not download them again.
    site.pack([
      ["compiler/libraries", libraries],
      ["compiler/manifest", manifest],
    ]),
    site.pack([["compiler/module", readFileSync(join(compilerFolder(), "gen/llvm.core.wasm"))]]),
  ];
  return { cpp: compiled, c: compiled, ts: [pages, site.pack([helper("typescript")])] };
}

function sample(language: Language): SourceFile[] {
  const folder = `templates/web/samples/${language}`;
  return listAssets(folder).map((name) => ({ name, text: toUtf8(readAsset(`${folder}/${name}`)) }));
}

/** With text that the compiler has not met, so that it must use all that a student's build will. */
function unseen(files: SourceFile[]): SourceFile[] {
  return files.map((file) =>
    syntaxOf(file.name) === "c" ? { ...file, text: `${file.text}\n/* ${Math.random()} */\n` } : file,
  );
}
