import { fromUtf8 } from "../../../../../heap/support/bytes.js";
import { compilerArguments } from "./command.js";
import { FileTree } from "./file-tree.js";
import type { BuildTask } from "./toolchain.js";

/** A function that we add to the program. */
export interface Stub {
  name: string;
  signature: string;
  /** Another function, with as many of the arguments as it takes. Or the number of a missing one, which ends the run. */
  calls: { name: string; signature: string } | number;
}

const C_TYPES: Record<string, string> = { "7f": "int", "7e": "long long", "7d": "float", "7c": "double" };
const SOURCE = "/stubs.c";
const PRELUDE = '__attribute__((import_module("heapgrade"), import_name("missing"))) void hg_report_missing(int);\n';

export function compileStubs(job: BuildTask, stubs: Stub[]): Uint8Array[] {
  if (stubs.length === 0) return [];
  const source = new FileTree([[SOURCE, fromUtf8(PRELUDE + stubs.map(define).join(""))]]);
  const args = [...compilerArguments(job, "c", ["-w"]), "-x", "c", SOURCE];
  return [job.must(args, source, job.sources).output as Uint8Array];
}

function define({ name, signature, calls }: Stub, number: number): string {
  const own = typesOf(signature);
  const head = prototype(`stub${number}`, signature);
  const declaration = `${head} __asm__(${JSON.stringify(name)});\n`;
  if (typeof calls === "number") return `${declaration}${head} { hg_report_missing(${calls}); __builtin_trap(); }\n`;
  const target = typesOf(calls.signature);
  const call = `target${number}(${target.parameters.map((_, n) => (n < own.parameters.length ? `p${n}` : 0))})`;
  const body = own.result === "void" ? `${call};` : target.result === "void" ? `${call}; return 0;` : `return ${call};`;
  const targetDeclaration = `${prototype(`target${number}`, calls.signature)} __asm__(${JSON.stringify(calls.name)});\n`;
  return `${targetDeclaration}${declaration}${head} { ${body} }\n`;
}

function prototype(name: string, signature: string): string {
  const { parameters, result } = typesOf(signature);
  return `${result} ${name}(${parameters.map((type, n) => `${type} p${n}`).join(", ") || "void"})`;
}

function typesOf(signature: string): { parameters: string[]; result: string } {
  const [parameters = [], results = []] = signature
    .split(">")
    .map((codes) => (codes.match(/../g) ?? []).map((code) => C_TYPES[code] ?? "int"));
  return { parameters, result: results[0] ?? "void" };
}
