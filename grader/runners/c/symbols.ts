import type { Diagnostic, SourceFile } from "../../program.js";
import { mainOf } from "../../source/outline.js";

/** An object's global names, as the linker spells them. */
export interface Symbols {
  defined: string[];
  needed: string[];
}

export function definesMain({ defined }: Symbols): boolean {
  return defined.includes("main");
}

export function mainSetAside(file: SourceFile): Diagnostic {
  const message = "Your main() was set aside, because the lab's driver has its own. The rest of the file was graded.";
  return { severity: "warning", message, file: file.name, line: mainOf(file)?.firstLine ?? null };
}
