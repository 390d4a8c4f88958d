import { NotGraded } from "../errors.js";

/** What `memcheck` makes of a compiler's command line. */
export interface CompilerFlags {
  standard?: string;
  /** From -I, -iquote and -isystem, as they were typed. */
  includeFolders: { path: string; isSystem: boolean }[];
  libraryFolders: string[];
  /** To pass on as they are. */
  others: string[];
  notes: string[];
}

/** These take a value, joined to them or as the next word. */
const WITH_VALUE = /^(-[DUILlo]|-isystem|-iquote)(.*)$/s;
const PASSED_ON = /^-(W(?![lap],).*|w|pedantic(-errors)?|pthread|stdlib=.+|f(?!sanitize|plugin|use-ld)[a-z].*)$/;

/** Parts a command line into its files and its flags, each with its value joined on. */
export function separateFlags(words: string[]): { files: string[]; flags: string[] } {
  const [files, flags, waiting] = [[] as string[], [] as string[], [...words]];
  for (let word = waiting.shift(); word !== undefined; word = waiting.shift()) {
    if (!word.startsWith("-")) files.push(word);
    else if (WITH_VALUE.exec(word)?.[2] !== "") flags.push(word);
    else if (waiting.length > 0) flags.push(word + waiting.shift());
    else throw new NotGraded(`${word} needs a value after it.`);
  }
  return { files, flags };
}

export function readCompilerFlags(words: string[]): CompilerFlags {
  const { files, flags } = separateFlags(words);
  const read: CompilerFlags = { includeFolders: [], libraryFolders: [], others: [], notes: [] };
  for (const flag of [...flags, ...files]) {
    const [, name, value = ""] = WITH_VALUE.exec(flag) ?? [];
    if (/^--?std=./.test(flag)) read.standard = flag.replace(/^--?std=/, "");
    else if (name === "-L") read.libraryFolders.push(value);
    else if (name && /^-[Ii]/.test(name)) read.includeFolders.push({ path: value, isSystem: name === "-isystem" });
    else if (name === "-o") read.notes.push("-o was ignored: the program is built in a temporary folder.");
    else if (name || PASSED_ON.test(flag)) read.others.push(flag);
    else if (/^-O(?!0)/.test(flag)) read.notes.push(`${flag} was ignored, since optimising hides memory errors.`);
    else if (!/^-(g(gdb|dwarf)?[-\d]*|O0)$/.test(flag)) throw new NotGraded(refusal(flag));
  }
  return read;
}

function refusal(flag: string): string {
  if (flag.startsWith("-fsanitize")) return `Leave out ${flag}, and pass --checker sanitizers.`;
  return `There is no option ${flag}. Of a compiler's, this takes -D, -U, -I, -L, -l, -std=, -W and -f. Arguments for the program go after --.`;
}
