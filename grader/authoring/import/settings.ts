// Turns the flags of each file of each program into as few settings as will do.

import { isAbsolute } from "node:path";
import type { Target } from "../../program.js";
import type { ProgramFiles, Source } from "./built-programs.js";
import type { Draft } from "./draft.js";

type Settings = Pick<Draft, "language" | "standard" | "otherStandard" | "compiler" | "flags" | "programs">;

export function settingsFor(programs: ProgramFiles[], submit: string[]): Settings {
  const sources = programs.flatMap((program) => program.sources).filter(({ name }) => !name.endsWith(".asm"));
  const own = sources.filter(({ name }) => submit.includes(name));
  const language = (own.length > 0 ? own : sources).some((source) => source.language === "cpp") ? "cpp" : "c";
  const standards = { c: usualStandard(sources, "c"), cpp: usualStandard(sources, "cpp") };
  const other = language === "c" ? "cpp" : "c";
  const isMixed = sources.some((source) => source.language === other);
  const standardIn = (which: "c" | "cpp"): string => standards[which] ?? (which === "c" ? "gnu17" : "gnu++17");

  const known = programs.flatMap(({ files }) => [...files.keys()]);
  const isNeeded = (flag: string): boolean => {
    if (!flag.startsWith("-I")) return flag !== "-DGTEST_HAS_PTHREAD=1";
    const folder = flag.slice(2);
    if (isAbsolute(folder)) return !/^\/usr\/(local\/)?include$|^\/usr\/src\//.test(folder);
    return folder === "." || known.some((name) => name.startsWith(`${folder}/`));
  };
  const flagsOf = ({ flags, language: dialect }: Source): string[] => {
    const standard = standardOf(flags);
    const kept = flags.filter((flag) => !flag.startsWith("-std=") && isNeeded(flag));
    return [...new Set([...(standard && standard !== standards[dialect] ? [`-std=${standard}`] : []), ...kept])];
  };
  const wholes = programs.map((program) => {
    const compiled = program.sources.filter(({ name }) => !name.endsWith(".asm"));
    // The choice of C++ library matters to the linker too, and a C file is never given it.
    const library = compiled.flatMap(flagsOf).filter((flag) => flag.startsWith("-stdlib"));
    return [...new Set([...common(compiled.map(flagsOf)), ...library, ...program.linkFlags])];
  });
  // Libraries must stay in their order, so they move up only together.
  const areLinkedAlike = new Set(programs.map(({ linkFlags }) => linkFlags.join())).size === 1;
  const flags = common(wholes).filter((flag) => areLinkedAlike || !flag.startsWith("-l"));
  const targets = programs.map((program, at): [string, Target] => {
    const whole = wholes[at] ?? [];
    const single = program.sources
      .map((source): [string, string[]] => [
        source.name,
        spelledOut(flagsOf(source).filter((flag) => !whole.includes(flag))),
      ])
      .filter(([, more]) => more.length > 0);
    const target = {
      sources: [...program.sources.map(({ name }) => name), ...program.prebuilt],
      flags: spelledOut(whole.filter((flag) => !flags.includes(flag))),
      ...(single.length > 0 && { fileFlags: Object.fromEntries(single) }),
      ...(program.verdicts && { verdicts: program.verdicts }),
    };
    return [program.name, target];
  });
  return {
    language,
    ...(isMixed
      ? { standard: standardIn(language), otherStandard: standardIn(other) }
      : { standard: standards[language] }),
    ...(programs.every(({ usesClang }) => usesClang) && { compiler: "clang" }),
    flags: spelledOut(flags),
    programs: Object.fromEntries(targets),
  };
}

/** Until here a flag and its value are one word, so that lists of flags can be compared. */
function spelledOut(flags: string[]): string[] {
  return flags.flatMap((flag) => /^(-include|-imacros)(.+)/.exec(flag)?.slice(1) ?? flag);
}

/** The last one counts, as it does for a compiler. */
function standardOf(flags: string[]): string | undefined {
  return flags.findLast((flag) => flag.startsWith("-std="))?.slice("-std=".length);
}

/** The one that most files of that language are compiled with. */
function usualStandard(sources: Source[], language: "c" | "cpp"): string | undefined {
  const used = sources.filter((source) => source.language === language).map(({ flags }) => standardOf(flags));
  const count = (standard: string | undefined): number => used.filter((one) => one === standard).length;
  const [usual] = used.toSorted((a, b) => count(b) - count(a));
  return usual && /^(c|gnu)(\+\+)?\d\w$/.test(usual) && usual.includes("++") === (language === "cpp")
    ? usual
    : undefined;
}

function common([first = [], ...rest]: string[][]): string[] {
  return first.filter((flag) => rest.every((flags) => flags.includes(flag)));
}
