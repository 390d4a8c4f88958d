// What a file is, by the ending of its name.

export type FileKind = "c" | "cpp" | "header" | "fragment" | "ts" | "asm" | "prebuilt";

/** The usual spelling comes first. A fragment is code that is only ever included. */
export const EXTENSIONS: Record<FileKind, string[]> = {
  c: [".c"],
  cpp: [".cpp", ".cc", ".cxx", ".c++"],
  header: [".h", ".hpp", ".hh", ".hxx", ".h++"],
  fragment: [".inc", ".inl", ".tpp", ".ipp", ".tcc"],
  ts: [".ts", ".mts", ".cts"],
  asm: [".asm", ".nasm"],
  prebuilt: [".o", ".a"],
};

const KINDS = new Map(Object.entries(EXTENSIONS).flatMap(([kind, all]) => all.map((one) => [one, kind as FileKind])));

/** Undefined for data, such as a worksheet. Upper and lower case are alike. */
export function kindOf(name: string): FileKind | undefined {
  return KINDS.get(name.slice(name.lastIndexOf(".")).toLowerCase());
}

/** Undefined for a file that is not source code. `c` stands for C++ too. */
export function syntaxOf(name: string): "c" | "ts" | "asm" | undefined {
  const kind = kindOf(name);
  if (kind === undefined || kind === "prebuilt") return undefined;
  return kind === "ts" || kind === "asm" ? kind : "c";
}

/** Whether it is handed to a compiler or an assembler by itself. */
export function isCompiled(name: string): boolean {
  const kind = kindOf(name);
  return kind === "c" || kind === "cpp" || kind === "asm";
}

/** An object file or a static library. */
export function isPrebuilt(name: string): boolean {
  return kindOf(name) === "prebuilt";
}
