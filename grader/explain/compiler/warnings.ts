// The compiler's warnings that often mark a real mistake, and which mistakes each can account for.
import type { Diagnostic, SourceFile } from "../../program.js";
import type { Mistake } from "../../result/result.js";
import { functionAround } from "../../source/outline.js";

const MOST_BESIDE_A_MISTAKE = 2;

interface Warning {
  kind: string;
  /** Matches the message, which ends with the warning's flag. */
  pattern: RegExp;
  meaning: string;
  /** Without it, the warning may account for any mistake in its function. */
  bearsOn?: (mistake: Mistake) => boolean;
}

const finds =
  (...causes: string[]) =>
  ({ findings }: Mistake): boolean =>
    findings.some(({ cause }) => causes.includes(cause));
const isNoLeak = ({ status }: Mistake): boolean => status !== "leak";

const known: Warning[] = [
  {
    kind: "never-null",
    pattern:
      /address of .* (never|always).*-Waddress\]|-W(nonnull-compare|tautological-(undefined|pointer)-compare|(undefined|pointer)-bool-conversion)\]/,
    meaning:
      "This tests an address that is never null, so it always comes out the same. To test a pointer's value, leave out the `&`.",
    bearsOn: isNoLeak,
  },
  {
    kind: "compares-addresses",
    pattern: /-W(address|string-compare)\]/,
    meaning: "This compares addresses, and not what is stored at them.",
  },
  {
    kind: "assignment-in-condition",
    pattern: /assignment.*-Wparentheses\]/,
    meaning: "`=` stores a value. To compare, write `==`.",
  },
  {
    kind: "unused-value",
    pattern: /-W(unused-value|unused-comparison)\]/,
    meaning: "This works out a value and throws it away. To store a value, write `=`.",
  },
  {
    kind: "empty-body",
    pattern: /-Wempty-body\]/,
    meaning: "The `;` is the whole body, so the condition does not control what follows it.",
  },
  {
    kind: "misleading-indentation",
    pattern: /-W(misleading-indentation|dangling-else)\]/,
    meaning: "Indentation does not group statements. Put braces around those that belong together.",
  },
  {
    kind: "parameter-set",
    pattern: /-Wunused-but-set-parameter\]/,
    meaning: "A parameter is a copy, so giving it a new value changes nothing for the caller.",
  },
  {
    kind: "missing-return",
    pattern: /-Wreturn-type\]/,
    meaning: "Some path reaches the end of this function with no `return`, and the caller then gets garbage.",
  },
  {
    kind: "unset",
    pattern: /-W(maybe-|sometimes-)?uninitialized\]/,
    meaning: "Give the variable a value where you declare it.",
    bearsOn: (mistake) => isNoLeak(mistake) && !finds("use-after-free", "double-free")(mistake),
  },
  {
    kind: "local-address",
    pattern: /-W(return-local-addr|return-stack-address|dangling-pointer=?)\]/,
    meaning: "A local variable dies when its function returns. What must outlive it has to be on the heap.",
  },
  {
    kind: "use-after-free",
    pattern: /-Wuse-after-free=?\]/,
    meaning: "Copy what you need from a block before you release it.",
    bearsOn: finds("use-after-free", "double-free"),
  },
  {
    kind: "bad-release",
    pattern: /-W(mismatched-new-delete|mismatched-dealloc|free-nonheap-object)\]/,
    meaning: "Release only what was allocated, and in the way that matches.",
    bearsOn: finds("mismatched-free", "invalid-free"),
  },
  {
    kind: "non-virtual-destructor",
    pattern: /-Wdelete-[a-z-]*non-virtual-dtor\]/,
    meaning: "The derived class's destructor runs only if the base class's is virtual.",
  },
  {
    kind: "endless-recursion",
    pattern: /-Winfinite-recursion\]/,
    meaning: "Every path through this function calls it again.",
    bearsOn: isNoLeak,
  },
  {
    kind: "fixed-comparison",
    pattern: /-W(tautological-[a-z-]*compare|type-limits)\]/,
    meaning: "This comparison always comes out the same.",
  },
  {
    kind: "self-assignment",
    pattern: /-W(self-assign|self-assign-field|init-self)\]/,
    meaning: "This gives a variable its own value, which changes nothing.",
  },
  {
    kind: "sizeof-pointer",
    pattern: /-W(sizeof-pointer-[a-z]+|sizeof-array-argument|alloc-size)\]/,
    meaning: "`sizeof` of a pointer is the size of the pointer, and not of what it points at.",
    bearsOn: isNoLeak,
  },
  {
    kind: "out-of-bounds",
    pattern: /-W(array-bounds|stringop-overflow)=?\]/,
    meaning: "This goes outside the array.",
    bearsOn: isNoLeak,
  },
  {
    kind: "format",
    pattern: /-Wformat(=|-insufficient-args)?\]/,
    meaning: "Each `%` in the format needs an argument of its own type.",
    bearsOn: isNoLeak,
  },
  {
    kind: "wrong-type",
    pattern: /-W(int-conversion|incompatible-pointer-types)\]/,
    meaning: "The types differ. Look for a `*` or `&` too many or too few.",
  },
];

export function knownWarning({ message }: Diagnostic): Pick<Diagnostic, "kind" | "meaning"> {
  const { kind, meaning } = known.find(({ pattern }) => pattern.test(message)) ?? {};
  // A compiler's other warnings are about style. The type checker's have no flag.
  return kind ? { kind, meaning } : /\[-W[\w+=-]+\]$/.test(message) ? { kind: "style" } : {};
}

/** Adds the warnings on a mistake's own lines, and those in its function that can account for it. */
export function withWarnings(mistake: Mistake, diagnostics: Diagnostic[], sources: SourceFile[]): Mistake {
  const { places, untouched } = mistake;
  const isOnItsLine = ({ file, line }: Diagnostic) => places.some((each) => each.file === file && each.line === line);
  const bears = (warning: Diagnostic): boolean => {
    const kind = known.find((each) => each.kind === warning.kind);
    if (!kind) return isOnItsLine(warning) && warning.kind !== "style";
    const around = functionAround(sources, warning);
    // Where a block was allocated is often another function, which is not at fault.
    const isNear = isOnItsLine(warning) || (around !== undefined && around === functionAround(sources, places[0]));
    return isNear && (kind.bearsOn?.(mistake) ?? true);
  };
  const warnings = diagnostics
    .filter((each) => !untouched && each.severity === "warning" && bears(each))
    .sort((a, b) => Number(isOnItsLine(b)) - Number(isOnItsLine(a)))
    .filter((each, at, list) => list.findIndex((other) => saysTheSame(each, other)) === at)
    .slice(0, MOST_BESIDE_A_MISTAKE);
  return warnings.length > 0 ? { ...mistake, warnings } : mistake;
}

function saysTheSame(a: Diagnostic, b: Diagnostic): boolean {
  return a.file === b.file && a.line === b.line && (a.meaning ?? a.message) === (b.meaning ?? b.message);
}
