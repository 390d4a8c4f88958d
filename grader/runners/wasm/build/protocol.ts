// What the grader and the compiler's helper say to each other.

import type { BuiltModule } from "../../../../heap/wasm/types.js";
import type { Limits } from "../../../limits.js";
import type { Diagnostic, Program, SourceFile } from "../../../program.js";
import type { Unit } from "../../c/units.js";

export interface BuildRequest {
  program: Program;
  /** Test frameworks: their files by absolute path, and those of them that are compiled. */
  libraries?: { files: SourceFile[]; units: Unit[] };
  limits: Limits;
  /** Under `memcheck`, where nothing is graded and a program may bring its own allocator. */
  standalone: boolean;
  /** Nothing is built: the reply holds what the program's sources declare. */
  onlyDeclarations?: boolean;
}

/** A node of clang's syntax tree, under clang's own names. */
export interface SyntaxNode {
  id: string;
  kind: string;
  name?: string;
  file: string;
  line: number;
  lastLine: number;
  type?: { qualType: string };
  /** Of a struct or class. */
  tagUsed?: string;
  completeDefinition?: boolean;
  bases?: { access: string; type: { qualType: string } }[];
  /** Of a label such as `public:`. */
  access?: string;
  storageClass?: string;
  isImplicit?: boolean;
  explicitlyDeleted?: boolean;
  pure?: boolean;
  variadic?: boolean;
  /** Set on a parameter that has a default. */
  init?: string;
  defaultArg?: object;
  /** Set where a member is defined outside its class, and on a friend. */
  parentDeclContextId?: string;
  /** The declaration that a type names. */
  decl?: { id: string };
  inner: SyntaxNode[];
}

export type { BuiltModule };

/** There is no module when there is an error. */
export interface Built {
  module?: BuiltModule;
  diagnostics: Diagnostic[];
  /** Of the entries that the build used. A site carries those that are on disk, which hold nothing of a student's. */
  cacheKeys?: string[];
  declarations?: SyntaxNode[];
}

/** Any number of `progress`, then one of the others. */
export type BuildReply =
  | { kind: "progress"; text: string }
  | ({ kind: "built" } & Built)
  | { kind: "cannot-run"; what: string }
  | { kind: "unavailable" | "not-graded"; message: string };
