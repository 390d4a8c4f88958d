// The program's own functions, and the places in them at which a replay is called.

import type { Frame } from "../../core/findings.js";
import * as posix from "../../support/posix.js";
import type { Body, Module } from "../binary/module.js";
import { type DebugInfo, type FunctionInfo, type Global, readDebugInfo, type Variable } from "../debug/debug-info.js";
import { isChar, type Type } from "../debug/types.js";
import { type Probe, SITE_SHIFT } from "../instrument/hooks.js";
import { type FunctionSymbol, frameAt, functions } from "../machine/symbols.js";
import { SOURCE_ROOT, type Sources } from "../types.js";
import { type ProbePlace, placeProbes } from "./probes.js";
import { Statements } from "./statements.js";

export interface OwnFunction extends FunctionInfo {
  /** It is the student's, and so is stepped through. */
  isStudents: boolean;
  role?: "constructor" | "destructor";
  /** Its first line. */
  start: Frame;
}

/** A place in a function at which the replay is called. */
export interface Position extends ProbePlace {
  owner: OwnFunction;
  /** Where its statement starts. */
  at: Frame;
  /** For a condition: its value, unless a later position `decides` otherwise. */
  presumed?: boolean;
  isLastLine: boolean;
  /** Those in scope, once their declarations are reached. */
  variables: Variable[];
}

export class Code {
  readonly info: DebugInfo;
  /** A probe's kind is its place in `positions`. */
  readonly probes: Map<number, Probe> = new Map();
  readonly positions: Position[] = [];
  /** Those that can lead to a block. */
  readonly studentsGlobals: Global[];
  /** The classes for which the student wrote a destructor. */
  readonly destructible: Set<string> = new Set();
  readonly #statements = new Map<string | null, Statements>();
  readonly #lines: Map<string, string[]>;

  constructor(
    module: Module,
    readonly program: Sources,
  ) {
    const files = [...program.given, ...program.submitted];
    this.#lines = new Map(files.map(({ name, text }) => [name, text.split("\n")]));
    const own = module.bodies.flatMap((body, index) => {
      const symbol = functions[index] as FunctionSymbol;
      return symbol.owner === "submitted" || symbol.owner === "given" ? [{ body, symbol }] : [];
    });
    this.info = readDebugInfo(module.custom, new Set(own.map(({ body }) => body.start)));
    this.studentsGlobals = this.info.globals.filter(
      ({ file, type }) =>
        this.isStudents(posix.relative(SOURCE_ROOT, posix.resolve(SOURCE_ROOT, file))) && canPoint(type),
    );
    for (const { body, symbol } of own) {
      const found = this.info.functions.get(body.start);
      const start = frameAt(body.start << SITE_SHIFT);
      const isStudents = this.isStudents(start.file) && !found?.isImplicit;
      const role = roleOf(start.function);
      const self = found?.variables[0]?.type;
      if (isStudents && role === "destructor" && self?.kind === "pointer")
        this.destructible.add(self.target()?.name ?? "");
      if (found) this.#addProbes(module, body, symbol, { ...found, isStudents, role, start });
    }
  }

  isStudents(file: string | null): boolean {
    return this.program.submitted.some(({ name, vendored }) => name === file && !vendored);
  }

  /** Without its comment. */
  textAt(frame: Frame | undefined): string {
    return this.#lines.get(frame?.file ?? "")?.[(frame?.line ?? 0) - 1]?.split("//", 1)[0] ?? "";
  }

  #addProbes(module: Module, body: Body, { rows }: FunctionSymbol, owner: OwnFunction): void {
    const { addresses = [], columns = [], lines = [] } = rows ?? {};
    const statements = addresses.map((address, row) => {
      const { file, line } = frameAt(address << SITE_SHIFT);
      return this.#statementsOf(file).at(line ?? 0, columns[row] ?? 0);
    });
    const lastLine = lines.reduce((a, b) => Math.max(a, b), 0);
    const { places, loopsBack } = placeProbes(module, body, addresses, (row) => statements[row]);
    for (const place of places) {
      const { offset, statement } = place;
      const frame = frameAt(offset << SITE_SHIFT);
      const at = { ...frame, line: statement?.line ?? frame.line };
      const variables = owner.variables.filter((each) => isInScope(each, offset, statement?.lastLine ?? at.line ?? 0));
      const presumed = statement?.kind === "condition" ? loopsBack.has(statement) : undefined;
      const position = { ...place, owner, at, presumed, isLastLine: at.line === lastLine, variables };
      this.probes.set(offset, { kind: this.positions.push(position) - 1, baseLocal: owner.baseLocal });
    }
  }

  #statementsOf(file: string | null): Statements {
    const known = this.#statements.get(file) ?? new Statements(this.program.tokensOf?.(file ?? "") ?? []);
    this.#statements.set(file, known);
    return known;
  }
}

function roleOf(signature: string): OwnFunction["role"] {
  if (signature.includes("::~")) return "destructor";
  return /\b(\w+)(<.*>)?::\1(<.*>)?\(/.test(signature) ? "constructor" : undefined;
}

function isInScope(variable: Variable, offset: number, line: number): boolean {
  return line >= variable.line && (variable.scope?.some(([start, end]) => offset >= start && offset < end) ?? true);
}

function canPoint(type: Type): boolean {
  if (type.kind === "pointer") return type.target()?.kind !== "function" && !isChar(type.target());
  if (type.kind === "struct" || type.kind === "union") return type.members.some((member) => canPoint(member.type));
  return type.kind === "container" || (type.kind === "array" && canPoint(type.element));
}
