// One TypeScript file to instrumented JavaScript.

import { type AnyNode, type Program, parse } from "acorn";
import { transform } from "sucrase";
import { compileScript } from "../../../platform/index.js";
import type { Script } from "../../../platform/types.js";
import type { SourceFile } from "../../../program.js";
import { operandHookNames } from "../operand-hooks.js";
import { HOOK_PREFIX, hookNames, type Site } from "../protocol.js";
import { instrument } from "./instrument.js";
import { onlyDefines } from "./purity.js";
import { forEachNode, lineOf } from "./syntax.js";

export class CompileError extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly line: number | null,
  ) {
    super(message);
  }
}

export interface CompiledFile {
  sites: Site[];
  onlyDefines: boolean;
  imports: { specifier: string; line: number }[];
  /** For each function declared at the top level, how many parameters it has, and its line. */
  functions: Map<string, { parameters: number; line: number }>;
  /** Evaluates to a ModuleFactory. A script holds no state, so one serves every context. */
  script(probed: boolean): Script;
}

export function compile({ name, text }: SourceFile, index: number): CompiledFile {
  const { code, program } = parseTypeScript(name, text);
  const imports: CompiledFile["imports"] = [];
  forEachNode(program, (node) => {
    const refusal = whyRefused(node);
    if (refusal) throw new CompileError(refusal, name, lineOf(node));
    const isImport = node.type === "CallExpression" && Reflect.get(node.callee, "name") === "require";
    const first = isImport ? node.arguments[0] : undefined;
    if (first?.type === "Literal") imports.push({ specifier: String(first.value), line: lineOf(node) });
  });
  const functions: CompiledFile["functions"] = new Map();
  for (const node of program.body) {
    if (node.type !== "FunctionDeclaration") continue;
    const parameters = node.params.at(-1)?.type === "RestElement" ? Infinity : node.params.length;
    functions.set(node.id.name, { parameters, line: lineOf(node) });
  }
  const instrumented = instrument(code, program, index);
  const scripts = [wrap(instrumented.code(false), name)];
  const script = (probed: boolean): Script => {
    if (probed) scripts[1] ??= wrap(instrumented.code(true), name);
    return scripts[Number(probed)] as Script;
  };
  return {
    sites: instrumented.sites,
    onlyDefines: onlyDefines(code, program),
    imports,
    functions,
    script,
  };
}

/** What fails here is the file's fault. What fails later, in the instrumented code, is ours. */
function parseTypeScript(name: string, text: string): { code: string; program: Program } {
  try {
    const { code } = transform(text.replace(/^#!.*/, ""), {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
      preserveDynamicImport: true,
    });
    // Parsing the file alone also proves that it cannot close the function that it is wrapped in.
    const program = parse(code, { ecmaVersion: 2024, locations: true, preserveParens: true });
    // The parsers let a few things through that V8 does not.
    compileScript(code);
    return { code, program };
  } catch (error) {
    if (error instanceof RangeError) throw new CompileError("The code is nested too deeply.", name, null);
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new CompileError(message.replace(/ \(\d+:\d+\)$/, ""), name, loc?.line ?? null);
  }
}

function whyRefused(node: AnyNode): string | undefined {
  if (node.type === "ImportExpression") return "import() is not available. Use an import statement.";
  if (Reflect.get(node, "async") === true) return "async functions are not available: programs run from start to end.";
  if (node.type === "Identifier" && node.name.startsWith(HOOK_PREFIX)) {
    return `Names that start with ${HOOK_PREFIX} are reserved.`;
  }
  return undefined;
}

function wrap(body: string, filename: string): Script {
  const hooks = [...hookNames, ...operandHookNames].map((hook) => `${hook}:${HOOK_PREFIX}${hook}`).join(",");
  return compileScript(
    `"use strict";(${HOOK_PREFIX})=>{const{${hooks}}=${HOOK_PREFIX};return function(require,exports){${body}}}`,
    filename,
  );
}
