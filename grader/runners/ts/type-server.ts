// Asks the TypeScript compiler, running as a server, for a program's type errors.
// Its protocol may change with its version, which is why package.json pins that.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageRoot } from "../../package-root.js";
import type { RunOptions } from "../runner.js";
import { type Helper, type Recipe, withHelper } from "./pool.js";

export interface Project {
  /** By absolute path. With the standard library, they are all the files that the compiler can see. */
  files: Record<string, string>;
  rootFiles: string[];
  compilerOptions: object;
}

export interface TypeProblem {
  fileName?: string;
  startPosition?: { line: number };
  text: string;
}

const MAX_SECONDS = 20;

/** Each server's last snapshot. Kept until the next is made, it spares parsing the standard library again. */
const snapshots = new WeakMap<Helper, number>();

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
  const { files, rootFiles, compilerOptions } = project;
  const library = dirname(compiler).replaceAll("\\", "/");
  const fileSystem = { kind: "full", files, symlinks: { [library]: { target: library, host: true } } };
  return withHelper(recipeFor(compiler, limits.compileMemoryMB), signal, async (server) => {
    const timer = setTimeout(server.kill, 1000 * Math.min(limits.compileSeconds, MAX_SECONDS));
    try {
      const previous = snapshots.get(server);
      if (previous === undefined) await call(server, "initialize", [null]);
      const { snapshot, projects } = await call<{ snapshot: number; projects: { handle: number }[] }>(
        server,
        "createSnapshot",
        {
          fileSystem,
          createPrograms: [{ rootFiles, compilerOptions }],
        },
      );
      snapshots.set(server, snapshot);
      if (previous !== undefined) await call(server, "release", { snapshot: previous });
      return (
        (await call<TypeProblem[] | null>(server, "getSemanticDiagnostics", {
          snapshot,
          project: projects[0]?.handle,
        })) ?? []
      );
    } finally {
      clearTimeout(timer);
    }
  });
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
