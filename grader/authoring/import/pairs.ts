// Pairs a course's input files with its expected outputs, going by their names.
import { posix } from "node:path";
import { groupBy } from "../../support/group-by.js";
import { couldBeData } from "./data-files.js";

/** It has at least one of the three. */
export interface Pair {
  /** What the files' names share, such as `test01`. */
  name: string;
  input?: string;
  /** A file that holds the arguments. */
  args?: string;
  expected?: string;
  /** The other files of a folder that holds one test, where their names do not say what they are for. */
  operands?: string[];
}

type Role = "input" | "args" | "expected";

const WORDS: [Role, RegExp][] = [
  // The surest first: test1.out may be what a run left beside test1.exp.
  ["expected", /^(exp|expect(ed)?|ans|answers?|correct|golden|gold|ref|reference|want(ed)?|ok|good|sol|solutions?)$/i],
  ["expected", /^(out|outputs?|stdout|results?|res)$/i],
  ["args", /^(args?|argv|params)$/i],
  ["input", /^(in|inp|inputs?|stdin|cmds?|commands)$/i],
];
const PLAIN = /^(txt|dat|data|tests?|cases?|testcases?|files?|samples?)$/i;

export function findPairs(files: string[]): Pair[] {
  const described = files.filter(couldBeData).map(describe);
  const pairs = [...groupBy(described, ({ key }) => key).values()].flatMap((group): Pair[] => {
    const ranked = group.toSorted((a, b) => a.rank - b.rank);
    const fileFor = (role: Role | undefined): string | undefined => ranked.find((one) => one.role === role)?.file;
    const [expected, args] = [fileFor("expected"), fileFor("args")];
    const input = fileFor("input") ?? (expected && fileFor(undefined));
    const named = group.find(({ file }) => file === (input ?? expected ?? args));
    if (!named) return [];
    const folder = posix.dirname(named.file);
    const beside = described.filter(
      ({ file }) => folder !== "." && posix.dirname(file) === folder && file !== expected,
    );
    const isOwnFolder =
      !input && !args && named.name === posix.basename(folder) && beside.every(({ role }) => role !== "expected");
    const operands = isOwnFolder && beside.length > 0 ? { operands: beside.map(({ file }) => file) } : {};
    return [{ name: named.name, input, args, expected, ...operands }];
  });
  return pairs.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** Its name says so, and not only that it is some output, or someone's answers. */
export function isSurelyExpected(file: string): boolean {
  return /(^|[^a-z])(exp|expect(ed)?|golden)([^a-z]|$)|\.(ans|correct|ref|ok)$/i.test(file);
}

/** `key` is the path without the words that tell an input from an output. */
function describe(file: string): { file: string; key: string; name: string; role?: Role; rank: number } {
  const words = file.replace(/([a-z])([A-Z])/g, "$1 $2").match(/[a-z]+|\d+/gi) ?? [];
  const rankOf = (word: string): number => WORDS.findIndex(([, pattern]) => pattern.test(word));
  // The extension says most, and a folder least.
  const role = WORDS[rankOf(words.findLast((word) => rankOf(word) >= 0) ?? "")]?.[0];
  const ranks = words.map(rankOf).filter((rank) => rank >= 0 && WORDS[rank]?.[0] === role);
  const { dir, name: stem } = posix.parse(file);
  const telling = (text: string): string[] =>
    (text.replace(/([a-z])([A-Z])/g, "$1 $2").match(/[a-z]+|\d+/gi) ?? []).filter(
      (word) => rankOf(word) < 0 && !PLAIN.test(word),
    );
  const key = [...telling(dir), ...telling(stem.replace(/\.[a-z]+$/, ""))].join(" ").toLowerCase();
  const bare = stem
    .split(/[._-]/)
    .filter((part) => rankOf(part) < 0)
    .join("-");
  const name = telling(bare).length > 0 || telling(dir).length === 0 ? bare || stem : posix.basename(dir);
  return { file, key, name, role, rank: Math.min(...ranks, WORDS.length) };
}
