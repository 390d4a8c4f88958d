import * as z from "zod";
import { defaultLimits, type Limits } from "../limits.js";
import { checkers, compilers, frameworkNames, languages } from "../program.js";

const name = z.string().regex(/\S/, "is empty. Give it a name");
const relativePath = z
  .string()
  .regex(/^(?!\/)(?!(.*\/)?\.\.(\/|$))[^\\:]+$/, "must be a path inside the lab's folder, with forward slashes");
const fileName = z.string().regex(/^\w[\w.-]*$/, "must be a plain file name, such as stack.cpp");
const filePath = z
  .string()
  .regex(/^\w[\w.+-]*(\/\w[\w.+-]*)*$/, "must be a plain file name or path, such as stack.cpp or src/stack.cpp");
const flags = z.array(
  z.string().regex(/^(?!.*\s-)/, "holds several flags. Write one flag to an item, with commas between"),
);
const standard = z.string().regex(/^(c|gnu)(\+\+)?\d\w$/, "must be a language standard, such as c++17 or c11");
const tolerance = z.number().min(0);
const pattern = z.string().refine(isPattern, "must be a regular expression. Put a backslash before each ( [ * + or ?");

const verdicts = z
  .strictObject({
    passed: z.array(pattern).describe("A line that passes a test. Its groups hold the test's name."),
    failed: pattern.optional().describe("A line that tells of a failure."),
  })
  .optional()
  .describe("Regular expressions for the lines that a home-made harness prints.");

const program = z.strictObject({
  sources: z.array(relativePath).min(1).describe("The given and submitted files that are compiled or linked into it."),
  flags: flags.default([]).describe("More compiler flags for this program."),
  fileFlags: z.record(relativePath, flags).optional().describe("More compiler flags for single sources, by name."),
  verdicts,
});

const language = z.strictObject({
  submit: z
    .array(z.union([filePath, z.array(filePath).min(1)], "must be a file name, or a list of names for one file"))
    .min(1)
    .describe("The files to hand in. An inner list gives alternative names for one file."),
  shared: z
    .array(fileName)
    .default([])
    .describe("Helpers to add to given/, from _shared/LANG/ beside the lab or else from heapgrade's own."),
  standard: z
    .union([standard, z.array(standard).min(1).max(2)], "must be a language standard, such as c++17 or c11")
    .optional()
    .describe("The C or C++ standard, such as c++17. For C built with C++, one of each: [c11, c++17]."),
  flags: flags.default([]).describe("More compiler flags, one to an item."),
  compiler: z.enum(compilers).optional().describe("The compiler that the lab needs. The default is either."),
  packages: z
    .array(z.string().regex(/^[a-z0-9][a-z0-9+.-]+$/, "must be the name of a Debian package, such as libpng-dev"))
    .optional()
    .describe("More Debian packages for the platform bundles to install."),
  programs: z.record(name, program).optional().describe("By name, where the files make more than one program."),
  verdicts,
  checker: z.enum(checkers).optional().describe("The memory checker whose verdict counts, for C and C++."),
});

const limitNames = Object.keys(defaultLimits) as (keyof Limits)[];
const limit = (key: keyof Limits) =>
  (key.endsWith("Seconds") ? z.number() : z.int()).positive().default(defaultLimits[key]);
const limits = Object.fromEntries(limitNames.map((key) => [key, limit(key)])) as Record<
  keyof Limits,
  ReturnType<typeof limit>
>;

const exitStatus = z.int().min(0).max(255);

const mistakeKind = z.enum([
  ...(["not-started", "wrong-output", "leak", "memory-error", "crashed", "timeout", "limit"] as const),
  ...(["null-pointer", "wild-pointer", "use-after-free", "out-of-bounds", "dead-variable", "uninitialised"] as const),
  ...(["double-free", "invalid-free", "mismatched-free", "wrong-delete-type"] as const),
]);

const hint = z.strictObject({
  text: z.string(),
  when: z.array(mistakeKind).min(1).optional().describe("The kinds of mistake that it is for."),
  situation: name.optional().describe("What the inputs that show the mistake must have in common."),
});

const labCase = z.strictObject({
  name: name.describe("Shown to students. No two cases share a name."),
  group: name.optional().describe("Cases are reported by group. The default is the lab's name."),
  points: z.number().min(0).default(1).describe("What the case is worth."),
  hidden: z.boolean().default(false).describe("Keeps the case out of the student hand-out and of students' reports."),
  hint: z.string().optional().describe("Shown with any mistake that is explained from this case."),
  hints: z.array(hint).optional().describe("Hints that each say when they apply. The first that fits is shown."),
  situations: z.array(name).optional().describe("What is special about the input, such as empty list."),
  label: z.string().optional().describe("The input as a student would write it, such as pop([])."),
  stdin: z.string().optional().describe("The program's standard input."),
  stdinFile: relativePath.optional().describe("A file in the lab that holds the standard input."),
  args: z.array(z.string()).optional().describe("The program's arguments."),
  stdout: z.string().optional().describe("The expected output."),
  stdoutFile: relativePath.optional().describe("A file in the lab that holds the expected output."),
  stdoutPattern: pattern.optional().describe("A regular expression that must be found in the output."),
  exitStatus: exitStatus
    .optional()
    .describe("The expected exit status. The default is 0. Alone, it is all that counts."),
  files: z
    .record(relativePath, relativePath)
    .optional()
    .describe("Each file that the program must write, and the file in the lab that holds what is expected in it."),
  tolerance: tolerance.optional().describe("In place of the lab's tolerance."),
  program: name.optional().describe("The program to run: a name under programs, or the given file with its main."),
  flags: flags.optional().describe("More compiler flags for this case, such as -DSIZE=1."),
  checker: z.literal("none", "must be none, or be left out").optional().describe("Runs with no memory checker."),
  ignoreLeaks: z
    .union(
      [z.literal("all"), z.array(z.string().regex(/.:\d+$/, "must be a file and a line, such as tests.c:12"))],
      "must be all, or a list of lines such as [tests.c:12]",
    )
    .optional()
    .describe("Leaks that are the test's own doing: all, or the blocks that these lines of given files allocate."),
  test: name.optional().describe("The name of the course's test that this case runs. The default is the case's name."),
  framework: z.enum(frameworkNames).optional().describe("In place of the lab's framework."),
  generate: name.optional().describe("The function in cases.ts that yields this case's trials, smallest first."),
  explored: z.boolean().optional().describe("Marks a case that `grade lab explore` wrote, and will replace."),
});

/** lab.yaml as it is written. */
export const labSchema = z.strictObject({
  schemaVersion: z.literal(1, "must be 1. A higher number needs a newer heapgrade"),
  name: z
    .string()
    .regex(/^[A-Za-z0-9][\w.-]*$/, "may hold only letters, digits, dots, dashes and underscores. Put the rest in title")
    .describe("A short name, such as linked-list."),
  title: name.optional().describe("A line that says what the lab is about."),
  languages: z
    .partialRecord(z.enum(languages), language)
    .refine((offered) => Object.keys(offered).length > 0, `needs at least one of ${languages.join(", ")}`),
  limits: z.strictObject(limits).prefault({}).describe("What one run of the program may use."),
  leakCredit: z
    .number()
    .min(0)
    .max(1)
    .default(0.5)
    .describe("The share of a case's points that is left when its only findings are lost blocks."),
  reachableCredit: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("The share that is left when blocks are still reachable at exit, or a file is still open."),
  strict: z
    .boolean()
    .default(false)
    .describe(
      "Whether undefined behaviour that Valgrind would pass, such as a signed overflow, is a memory error and not a warning.",
    ),
  compare: z
    .enum(["lines", "exact"])
    .default("lines")
    .describe("lines ignores line ends, trailing spaces and trailing blank lines; exact does not."),
  tolerance: tolerance.optional().describe("Numbers in the output match within this relative or absolute difference."),
  framework: z
    .enum(frameworkNames)
    .optional()
    .describe("How the course's tests are written. A case that expects nothing else is then one of them."),
  explore: z
    .strictObject({
      skip: z.array(name).default([]).describe("Functions and choices that the cases must leave open."),
      keep: z.array(name).default([]).describe("Functions to compare, although they seem to show a layout."),
    })
    .optional()
    .describe("For `grade lab explore`."),
  cases: z.array(labCase).min(1),
});

/** The settings whose text may well look like a number. */
export const textKeys = [
  "name",
  "title",
  "group",
  "hint",
  "text",
  "situation",
  "situations",
  "label",
  "stdin",
  "stdinFile",
  "args",
  "stdout",
  "stdoutFile",
  "stdoutPattern",
  "program",
  "test",
];

/** What a generator yields. */
export const trialSchema = z.strictObject({
  label: z.string().optional(),
  situations: z.array(name).optional(),
  stdin: z.string().default(""),
  args: z.array(z.string()).default([]),
  stdout: z.string(),
  exitStatus: exitStatus.default(0),
});

export type LabSpec = z.output<typeof labSchema>;
export type CaseSpec = LabSpec["cases"][number];
export type LanguageSpec = z.output<typeof language>;

function isPattern(text: string): boolean {
  try {
    return new RegExp(text) instanceof RegExp;
  } catch {
    return false;
  }
}
