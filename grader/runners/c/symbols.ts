import type { Diagnostic, SourceFile } from "../../program.js";
import { withoutComments } from "../../source/lexer.js";

/** An object's global names, as the linker spells them. */
export interface Symbols {
  defined: string[];
  needed: string[];
}

export function definesMain({ defined }: Symbols): boolean {
  return defined.includes("main");
}

export function mainSetAside({ name, text }: SourceFile): Diagnostic {
  const line =
    withoutComments(text)
      .split("\n")
      .findIndex((one) => /\bmain\s*\(/.test(one)) + 1;
  const message = "Your main() was set aside, because the lab's driver has its own. The rest of the file was graded.";
  return { severity: "warning", message, file: name, line: line || null };
}
