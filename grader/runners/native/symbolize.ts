import { posix } from "node:path";
import type { Frame } from "../../../heap/core/findings.js";
import { NotGraded } from "../../errors.js";
import { BUILD_FOLDER, EXECUTABLE, RENAMED, SOURCE_ROOT, type Workspace } from "./build/workspace.js";
import { findTool } from "./toolchain.js";

/** Turns what debug information says into the frames that a student sees. */
export interface Symbolizer {
  /**
   * For a frame that Valgrind has named; undefined if it is the harness's. What was looked up is believed first,
   * since Valgrind mixes up two files whose neighbouring lines have the same number.
   */
  frame(address: number, said: Place): Frame | undefined;
  /** For addresses that were looked up. Those outside the executable have no frame. */
  stack(addresses: number[]): Frame[];
}

/** Libraries lie above any address of the executable, which on macOS starts at 4 GB. */
const EXECUTABLE_ENDS = process.platform === "darwin" ? 0x1_4000_0000 : 0x8000_0000;

/** Looks up all the addresses with one process, or none if there are no addresses. */
export async function symbolize(
  workspace: Pick<Workspace, "path" | "must">,
  files: string[],
  addresses: number[],
): Promise<Symbolizer> {
  const wanted = [...new Set(addresses)].filter((address) => address > 0 && address < EXECUTABLE_ENDS);
  const places = wanted.length > 0 ? await lookUp(workspace, wanted) : [];
  const known = new Map(places.flatMap((place, at) => (place.path === undefined ? [] : [[wanted[at], place]])));
  const frameAt = ({ name, path, line }: Place): Frame | undefined => {
    // nasm cannot be told to write the folder's name as the compiler does.
    const inRoot = path?.startsWith(`${workspace.path}/`) ? path.replace(workspace.path, SOURCE_ROOT) : path;
    const file = inRoot && posix.relative(SOURCE_ROOT, posix.resolve(SOURCE_ROOT, inRoot));
    if (file?.startsWith(`${BUILD_FOLDER}/`)) return undefined;
    return file && files.includes(file)
      ? { function: name.replaceAll(RENAMED, ""), file, line: line || null }
      : libraryFrame(name);
  };
  return {
    frame: (address, said) =>
      frameAt({ ...said, ...known.get(address), ...(said.name !== "???" && { name: said.name }) }),
    stack: (stack) =>
      upToMain(
        stack
          .flatMap((address) => known.get(address) ?? [])
          .flatMap((place) => frameAt(place) ?? allocatorFrame(place.name) ?? []),
      ),
  };
}

/** A library's own frames have no names here, but the harness's wrapper says which allocator was called. */
function allocatorFrame(wrapper: string): Frame | undefined {
  const [, name] =
    /^(?:__wrap_)?(malloc|calloc|realloc(?!ate|array)|strdup|fd?open|free|_Znwm|_Znam|_ZdlPv|_ZdaPv)/.exec(wrapper) ??
    [];
  const operators: Record<string, string> = {
    _Znwm: "operator new(unsigned long)",
    _Znam: "operator new[](unsigned long)",
    _ZdlPv: "operator delete(void*)",
    _ZdaPv: "operator delete[](void*)",
  };
  return name === undefined ? undefined : libraryFrame(operators[name] ?? name);
}

export function libraryFrame(name: string): Frame {
  return { function: name, file: null, line: null };
}

/** What lies below the program's outermost frame only starts it. */
export function upToMain(stack: Frame[]): Frame[] {
  const outermost = stack.findLastIndex(({ file }) => file !== null);
  return outermost < 0 ? stack : stack.slice(0, outermost + 1);
}

interface Place {
  name: string;
  path?: string;
  line?: number;
}

async function lookUp(workspace: Pick<Workspace, "must">, addresses: number[]): Promise<Place[]> {
  const isMac = process.platform === "darwin";
  const [tool, ...args] = isMac ? ["atos", "-fullPath", "-o"] : ["addr2line", "-f", "-C", "-p", "-e"];
  const stdin = addresses.map((address) => `0x${address.toString(16)}\n`).join("");
  const { stdout } = await workspace.must(findTool(tool as string, "binutils"), [...args, EXECUTABLE], stdin);
  const lines = stdout.split("\n").slice(0, -1);
  if (lines.length !== addresses.length) throw new NotGraded(`${tool} did not name the program's lines.`);
  return lines.map((text) => {
    const [, name = "", path, line] =
      (isMac ? /^(.*) \(in .*?\) \((.*):(\d+)\)$/ : /^(.*?) at (.*):(\d+)/).exec(text) ?? [];
    return path === undefined || path === "??" ? { name } : { name, path, line: Number(line) };
  });
}
