// What a program's own files declare, as clang understood them.
import { unitsOf } from "../../../c/units.js";
import { SOURCE_ROOT } from "../flags.js";
import type { Built, SyntaxNode } from "../protocol.js";
import { dumpSyntax } from "./compile.js";
import type { BuildTask } from "./toolchain.js";

interface Location {
  file?: string;
  line?: number;
  expansionLoc?: Location;
}

interface Dumped extends Omit<SyntaxNode, "inner" | "file" | "line" | "lastLine"> {
  loc?: Location;
  range?: { begin: Location; end: Location };
  inner?: Dumped[];
}

/** There are none when there is an error. */
export function declarationsOf(job: BuildTask): Built {
  const dumps = unitsOf(job.program).map((unit) => dumpSyntax(job, unit));
  const diagnostics = dumps.flatMap((each) => each.diagnostics).filter(({ severity }) => severity === "error");
  if (diagnostics.length > 0) return { diagnostics };
  return { diagnostics, declarations: dumps.flatMap(({ dump }) => ownDeclarations(dump)) };
}

/** Without the library's, and with every function's body emptied. */
function ownDeclarations(dump: string): SyntaxNode[] {
  // Clang leaves out a file or a line that is the same as the last that it wrote.
  let [file, line] = ["", 0];
  const root: Dumped = JSON.parse(dump, (key, value) => {
    if (key === "includedFrom") return undefined;
    if (typeof value?.offset !== "number") return value;
    [file, line] = [value.file ?? file, value.line ?? line];
    return { file, line };
  });
  return (root.inner ?? []).map(pruned).filter(({ file }) => file !== "" && !file.startsWith("/"));
}

function pruned({ loc, range, inner = [], ...facts }: Dumped): SyntaxNode {
  const [start, end] = [loc, range?.end].map((place) => place?.expansionLoc ?? place);
  return {
    ...facts,
    file: (start?.file ?? "").replace(`${SOURCE_ROOT}/`, "").replace(/^(\.\/)+/, ""),
    line: start?.line ?? 0,
    lastLine: end?.line ?? 0,
    inner: facts.kind === "CompoundStmt" ? [] : inner.map(pruned),
  };
}
