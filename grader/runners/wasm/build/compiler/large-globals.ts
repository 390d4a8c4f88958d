// A WebAssembly object holds every zero of a global array, so one of 400 MB would take a gigabyte to compile. A unit that
// may have one is compiled by way of LLVM's text form, in which the array gives way to a few bytes that lie far apart.
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import type { Additions } from "./cached-run.js";
import { FileTree } from "./file-tree.js";
import { succeeded, type ToolResult } from "./llvm.js";
import type { BuildTask } from "./toolchain.js";

const MANY_ELEMENTS = 100_000;
/** The linker leaves this much room after each of those bytes, since that is their alignment. */
const STRIDE = 2 ** 20;
const IR_FILE = "/tmp/unit.ll";

/** A guess from code without comments. To be wrong costs only time. */
export function mayHaveLargeArray(code: string): boolean {
  const values = new Map<string, string>();
  for (const [, macro, text, constant, value] of code.matchAll(
    /#\s*define\s+(\w+)[ \t]+(.*)|(\w+)\s*=\s*([^;,{}\n]+)/g,
  ))
    if (!values.has(macro ?? constant ?? "")) values.set(macro ?? constant ?? "", text ?? value ?? "");
  /** Roughly: a sum counts as its largest term. */
  const sizeOf = (expression: string, depth: number): number => {
    const termOf = (word: string): number =>
      /^\d/.test(word)
        ? Number(word.replace(/'|[uUlL]+$/g, "")) || 1
        : depth < 3
          ? sizeOf(values.get(word) ?? "", depth + 1)
          : 1;
    return expression
      .slice(0, 80)
      .replace(/<<\s*(\d+)/g, (_, bits) => `*${2 ** Math.min(Number(bits), 31)}`)
      .split(/[*[]/)
      .reduce((product, factor) => product * Math.max(1, ...(factor.match(/[\w'.]+/g) ?? []).map(termOf)), 1);
  };
  const declared = code.matchAll(
    /[\w>*,}](?<!\b(?:new|return))[\s*]+\w+\s*((?:\[[^[\]]+\]\s*)+)[;,={]|\barray\s*<([^;=(){}]+)>/g,
  );
  return [...declared].some(
    ([, sizes, inTemplate]) => sizeOf(sizes ?? inTemplate?.replaceAll(",", "*") ?? "", 0) >= MANY_ELEMENTS,
  );
}

/** `args` end with the language and the path of the source. */
export function compileByWayOfIr(job: BuildTask, args: string[], more: Additions): ToolResult {
  const asText = args.map((arg) => (arg === "-emit-obj" ? "-emit-llvm" : arg));
  const first = job.run([...asText, ...more.args], ...more.trees, job.sources);
  if (!succeeded(first) || !first.output) return first;
  const ir = new FileTree([[IR_FILE, fromUtf8(withoutLargeGlobals(toUtf8(first.output)))]]);
  const { ending, output, stderr } = job.run(
    [...args.slice(0, -2), "ir", IR_FILE, "-disable-llvm-passes"],
    ir,
    job.sources,
  );
  return { ...first, ending, output, stderr: first.stderr + (succeeded({ ending }) ? "" : stderr) };
}

/** A global as AddressSanitizer leaves it, with its gap: its name, its linkage, its own type, its value and its attributes. */
const GLOBAL = /^(@\S+) = ((?:\w+ )*)global (\{ .*?, \[\d+ x i8\] \}) (zeroinitializer|\{ .* \}), align \d+(.*)$/gm;

export function withoutLargeGlobals(ir: string): string {
  const sizes = sizesOfGlobals(ir);
  const markers: string[] = [];
  const copies: string[] = [];
  const shrunk = ir.replace(
    GLOBAL,
    (line, name: string, linkage: string, type: string, value: string, attributes: string) => {
      const size = sizes.get(name) ?? 0;
      const start = size < 2 * STRIDE || value === "zeroinitializer" ? undefined : withoutLastZeros(type, value);
      if (size < 2 * STRIDE || (!start && value !== "zeroinitializer")) return line;
      const lines = [`${name} = ${linkage}global i8 0, align ${STRIDE}${attributes}`];
      for (let covered = 0; covered < size; covered += STRIDE) {
        const marker = `@hg_room_${markers.length}`;
        markers.push(`ptr ${marker}`);
        lines.push(`${marker} = internal global i8 0, align ${STRIDE}`);
      }
      if (!start) return lines.join("\n");
      const constant = `@hg_start_${copies.length}`;
      copies.push(
        `  call ptr @__asan_memcpy(ptr ${name}, ptr ${constant}, i32 ptrtoint (ptr getelementptr (${start.type}, ptr null, i32 1) to i32))\n`,
      );
      return [...lines, `${constant} = private constant ${start.type} ${start.value}`].join("\n");
    },
  );
  const declaration =
    copies.length > 0 && !/^declare .*@__asan_memcpy\(/m.test(ir) ? "declare ptr @__asan_memcpy(ptr, ptr, i32)\n" : "";
  const kept = (_: string, count: string): string =>
    `@llvm.used = appending global [${Number(count) + markers.length} x ptr] [${markers.map((each) => `${each}, `).join("")}`;
  return (
    shrunk
      .replace(/^@llvm\.used = appending global \[(\d+) x ptr\] \[/m, kept)
      .replace(/^define .*@asan\.module_ctor\(.*\n/m, (head) => head + copies.join("")) + declaration
  );
}

/** With their gaps, from the table that describes them. It knows each by an alias. */
function sizesOfGlobals(ir: string): Map<string, number> {
  const aliases = new Map(
    Array.from(ir.matchAll(/^(@\S+) = private alias .*, ptr (@\S+)$/gm), ([, alias, name]) => [alias, name]),
  );
  const entries = ir.matchAll(/\{ i32 ptrtoint \(ptr (@\S+) to i32\), i32 \d+, i32 (\d+), /g);
  return new Map(Array.from(entries, ([, name = "", size]) => [aliases.get(name) ?? name, Number(size)]));
}

/** Of a value such as that of `int table[N] = {1}`, the part before the zeros at its end and its gap. */
function withoutLastZeros(type: string, value: string): { type: string; value: string } | undefined {
  const own = type.replace(/^\{ (.*), \[\d+ x i8\] \}$/, "$1");
  const last = lastArrayIn(own);
  const ownValue = value.slice(`{ ${own} `.length, value.lastIndexOf(", ["));
  if (!last || own.split(last).length !== 2 || !ownValue.replace(/( \}>?)+$/, "").endsWith(`, ${last} zeroinitializer`))
    return undefined;
  const shorten = (text: string): string => text.replaceAll(last, last.replace(/\d+/, "0"));
  return { type: shorten(own), value: shorten(ownValue) };
}

/** The type of a struct's last member, if that is an array. */
function lastArrayIn(type: string): string | undefined {
  const end = /\]( \}>?)+$/.exec(type)?.index ?? -1;
  for (let at = end, depth = 0; at >= 0; at--) {
    depth += type[at] === "]" ? 1 : type[at] === "[" ? -1 : 0;
    if (depth === 0) return type.slice(at, end + 1);
  }
  return undefined;
}
