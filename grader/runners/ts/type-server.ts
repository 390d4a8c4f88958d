// Asks the TypeScript compiler, running as a server, for a program's type errors.
// Its protocol may change with its version, which is why package.json pins that.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageRoot } from "../../support/package-root.js";
import { type Helper, type Recipe, withHelper } from "../pool.js";
import type { RunOptions } from "../runner.js";

/** Texts by absolute path. */
export type Files = Record<string, string>;

export interface Project {
  /** What a whole class has in common. With `own` and the standard library, it is all that the compiler can see. */
  shared: Files;
  own: Files;
  rootFiles: string[];
  /** The files whose errors are wanted. */
  checked: string[];
  compilerOptions: object;
}

export interface TypeProblem {
  fileName?: string;
  startPosition?: { line: number };
  code: number;
  text: string;
  /** The reasons for it, each with reasons of its own. */
  messageChain?: TypeProblem[];
}

const MAX_SECONDS = 20;

interface Snapshot {
  snapshot: number;
  projects: { handle: number }[];
}

/** Each server's snapshot of a whole project. Another with the same `key` is a layer that replaces all its own files. */
const bases = new WeakMap<Helper, Snapshot & { key: string }>();

/** The native program itself: its launcher would cost a second start of Node. */
export function findCompiler(): string | undefined {
  const typescript = findPackage("typescript", packageRoot);
  const native = typescript && findPackage(`@typescript/typescript-${process.platform}-${process.arch}`, typescript);
  return native && [join(native, "lib/tsc"), join(native, "lib/tsc.exe")].find(existsSync);
}

/** Throws if the compiler fails, or passes a limit. */
export function typeProblems(
  compiler: string,
  project: Project,
  { limits, signal }: RunOptions,
): Promise<TypeProblem[]> {
  return withHelper(recipeFor(compiler, limits.compileMemoryMB), signal, async (server) => {
    const timer = setTimeout(server.kill, 1000 * Math.min(limits.compileSeconds, MAX_SECONDS));
    try {
      const snapshot = await snapshotOf(project, server, compiler);
      const base = bases.get(server) as Snapshot;
      const request = { snapshot, project: base.projects[0]?.handle, files: project.checked };
      const problems = await call<TypeProblem[] | null>(server, "getSemanticDiagnostics", request);
      if (snapshot !== base.snapshot) await call(server, "release", { snapshot });
      return problems ?? [];
    } finally {
      clearTimeout(timer);
    }
  });
}

async function snapshotOf(project: Project, server: Helper, compiler: string): Promise<number> {
  const { shared, own, rootFiles, compilerOptions } = project;
  const key = JSON.stringify([shared, Object.keys(own), rootFiles, compilerOptions]);
  const base = bases.get(server);
  if (base?.key === key) {
    const changes = { fileSystem: { kind: "layer", files: own }, ensurePrograms: true };
    return (await call<Snapshot>(server, "updateSnapshot", { snapshot: base.snapshot, changes })).snapshot;
  }
  if (!base) await call(server, "initialize", [null]);
  const library = dirname(compiler).replaceAll("\\", "/");
  const created = await call<Snapshot>(server, "createSnapshot", {
    fileSystem: {
      kind: "full",
      files: { ...own, ...shared },
      symlinks: { [library]: { target: library, host: true } },
    },
    createPrograms: [{ rootFiles, compilerOptions }],
  });
  bases.set(server, { ...created, key });
  // The old snapshot is released only now, so that the new one could reuse its parsed standard library.
  if (base) await call(server, "release", { snapshot: base.snapshot });
  return created.snapshot;
}

/** Looks where `require` would. Resolving the package's exports as well would take ten times as long. */
function findPackage(name: string, from: string): string | undefined {
  const folders = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  return found && realpathSync.native(found);
}

function recipeFor(compiler: string, memoryMB: number): Recipe {
  const server = [compiler, "--api", "--async", "--cwd", "/", "--useCaseSensitiveFileNames=true"];
  // One thread, and little collecting, use the least CPU on programs this small.
  const limited = `ulimit -d ${Math.ceil(memoryMB * 1024)}; GOMAXPROCS=1 GOGC=400 exec "$@"`;
  return {
    command: process.platform === "win32" ? server : ["/bin/sh", "-c", limited, "sh", ...server],
    frame(received) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(received.toString("latin1", 0, 40));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      return header && end <= received.length ? { start: header[0].length, end } : undefined;
    },
  };
}

async function call<T>(server: Helper, method: string, params: object): Promise<T> {
  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  server.send(`Content-Length: ${Buffer.byteLength(request)}\r\n\r\n${request}`);
  const reply = JSON.parse((await server.receive()) ?? "{}");
  if (!("result" in reply)) throw new Error(`The type checker did not answer ${method}.`);
  return reply.result;
}
