import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { zipSync } from "fflate";
import manifest from "../../package.json" with { type: "json" };
import { NotGraded } from "../errors.js";
import { filesUnder, isFile, isFolder, shownPath } from "../lab/files.js";
import { SNAPSHOTS } from "../lab/snapshot.js";
import { COMPILER_FILES, COMPILER_PACKAGE, findCompilerPackage } from "../platform/node/compiler.js";
import { BYTECODE } from "../support/bytecode.js";
import { packageRoot } from "../support/package-root.js";
import { type FileTree, writeNewFiles } from "./write.js";

/** heapgrade itself, with no lab. It runs as `node dist/grade.js`, with nothing installed. */
export function heapgradeFiles(): FileTree {
  const { name, version, license, type, engines, exports } = manifest;
  const built = filesUnder(join(packageRoot, "dist"))
    .map((name) => `dist/${name}`)
    // Bytecode is large, and good for only one version of Node.
    .filter((name) => !name.startsWith(`${SNAPSHOTS}/`) && !name.endsWith(BYTECODE));
  return [
    { name: "package.json", text: `${JSON.stringify({ name, version, license, type, engines, exports }, null, 2)}\n` },
    ...["LICENSE", ...built]
      .filter((path) => isFile(join(packageRoot, path)))
      .map((path) => ({ name: path, text: readFileSync(join(packageRoot, path)) })),
  ];
}

/** The heap checker's compiler, to go beside those files. It is 100 MB, so only a bundle that will use it carries it. */
export function compilerFiles(): FileTree {
  const folder = findCompilerPackage();
  if (!folder)
    throw new NotGraded(`${COMPILER_PACKAGE} is missing, so it cannot be packed. Install heapgrade with npm.`);
  return COMPILER_FILES.map((name) => ({
    name: `node_modules/${COMPILER_PACKAGE}/${name}`,
    text: readFileSync(join(folder, name)),
  }));
}

/** Writes a zip if `out` ends in .zip, and otherwise a folder. Never writes over anything. */
export function writeBundle(out: string, files: FileTree): void {
  if (/\.zip$/i.test(out)) {
    writeNewFiles(dirname(out), [{ name: basename(out), text: zipOf(files) }]);
  } else if (isFolder(out) && readdirSync(out).length > 0) {
    throw new NotGraded(
      `${shownPath(out)} is not empty, and what it holds would be handed out too. Choose a new folder.`,
    );
  } else {
    writeNewFiles(out, files);
    for (const { name } of files.filter(isScript)) chmodSync(join(out, name), 0o755);
  }
}

export function zipOf(files: FileTree): Uint8Array {
  const UNIX = 3;
  const entries = files.map((file) => {
    const mode = isScript(file) ? 0o100755 : 0o100644;
    return [file.name, [Buffer.from(file.text), { os: UNIX, attrs: mode * 2 ** 16 }]];
  });
  // A fixed date, so that the same lab gives the same zip.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
}

function isScript({ text }: FileTree[number]): boolean {
  return Buffer.from(text.slice(0, 2)).toString() === "#!";
}
