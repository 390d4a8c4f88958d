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

/** Reads `--format gcc`. VS Code's own `$gcc` comes only with an extension. */
const problemMatcher = {
  owner: "heapgrade",
  source: "heapgrade",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code fills this in
  fileLocation: ["autoDetect", "${workspaceFolder}"],
  pattern: {
    regexp: "^(.+?):(\\d+):(\\d+): (error|warning|note): (.*)$",
    ...{ file: 1, line: 2, column: 3, severity: 4, message: 5 },
  },
};

/**
 * VS Code's tasks: the build key grades, and underlines the lines at fault. `command` starts heapgrade. With several
 * `folders`, the key grades the one that holds the open file.
 */
export function editorTasks([command, ...start]: string[], folders = ["."]): FileTree {
  const tasks = folders.flatMap((folder) => {
    const task = (label: string, ...options: string[]) => ({
      label: folders.length > 1 ? `${label} (${folder})` : label,
      type: "shell",
      command,
      args: [...start, folder, ...options],
      presentation: { clear: true, showReuseMessage: false },
    });
    const group = { kind: "build", isDefault: folders.length > 1 ? `${folder}/**` : true };
    return [
      { ...task("Grade", "--format", "gcc"), group, problemMatcher },
      { ...task("Grade, and open the report", "--open"), problemMatcher: [] },
    ];
  });
  return [{ name: ".vscode/tasks.json", text: `${JSON.stringify({ version: "2.0.0", tasks }, null, 2)}\n` }];
}
