import { join } from "node:path";
import { readSources } from "../lab/files.js";
import { ambientTypes } from "../runners/ts/ambient.js";
import { packageRoot } from "../support/package-root.js";
import { type FileTree, under } from "./write.js";

const TYPES = ".heapgrade/types";

/** A tsconfig.json and the types that it names, so that an editor understands a folder with nothing installed. */
export function typeScriptProject(rootDirs?: string[]): FileTree {
  const compilerOptions = {
    target: "es2023",
    lib: ["es2023"],
    module: "preserve",
    moduleResolution: "bundler",
    moduleDetection: "force",
    allowImportingTsExtensions: true,
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    paths: { "heapgrade/heap": [`./${TYPES}/index.d.ts`], "heapgrade/driver": [`./${TYPES}/driver.d.ts`] },
    rootDirs,
  };
  const tsconfig = { compilerOptions, include: ["**/*.ts", `${TYPES}/globals.d.ts`] };
  return [
    { name: "tsconfig.json", text: `${JSON.stringify(tsconfig, null, 2)}\n` },
    ...under(TYPES, readSources(join(packageRoot, "dist/types/heap"))),
    { name: `${TYPES}/globals.d.ts`, text: ambientTypes },
  ];
}
