// Asks the TypeScript compiler, running as a server, for a program's type errors.
// Its protocol may change with its version, which is why package.json pins that.
import type { Helper } from "../../platform/types.js";
import { ask, withHelper } from "../pool.js";
import type { RunOptions } from "../runner.js";
import { Watchdog } from "../watchdog.js";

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

/** Throws if the compiler fails, or passes a limit. */
export function typeProblems(project: Project, { limits, signal }: RunOptions): Promise<TypeProblem[]> {
  return withHelper({ name: "type-checker", memoryMB: limits.compileMemoryMB }, signal, async (server) => {
    const watchdog = new Watchdog(server, {
      cpuSeconds: Math.min(limits.compileSeconds, MAX_SECONDS),
      wallSeconds: MAX_SECONDS,
    });
    try {
      const snapshot = await snapshotOf(project, server);
      const base = bases.get(server) as Snapshot;
      const request = { snapshot, project: base.projects[0]?.handle, files: project.checked };
      const problems = await call<TypeProblem[] | null>(server, "getSemanticDiagnostics", request);
      if (snapshot !== base.snapshot) await call(server, "release", { snapshot });
      return problems ?? [];
    } finally {
      watchdog.stop();
    }
  });
}

async function snapshotOf(project: Project, server: Helper): Promise<number> {
  const { shared, own, rootFiles, compilerOptions } = project;
  const key = JSON.stringify([shared, Object.keys(own), rootFiles, compilerOptions]);
  const base = bases.get(server);
  if (base?.key === key) {
    const changes = { fileSystem: { kind: "layer", files: own }, ensurePrograms: true };
    return (await call<Snapshot>(server, "updateSnapshot", { snapshot: base.snapshot, changes })).snapshot;
  }
  if (!base) await call(server, "initialize", [null]);
  const library = server.folder.replaceAll("\\", "/");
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

async function call<T>(server: Helper, method: string, params: object): Promise<T> {
  const reply = await ask(server, { jsonrpc: "2.0", id: 1, method, params }, (first: object) => first);
  if (!("result" in reply)) throw new Error(`The type checker did not answer ${method}.`);
  return reply.result as T;
}
