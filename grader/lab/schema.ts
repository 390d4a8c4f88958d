import * as z from "zod";
import { defaultLimits, type Limits } from "../limits.js";
import { checkers, languages } from "../program.js";

const name = z.string().regex(/\S/, "is empty. Give it a name");
const relativePath = z
  .string()
  .regex(/^(?!\/)(?!(.*\/)?\.\.(\/|$))[^\\:]+$/, "must be a path inside the lab's folder, with forward slashes");
const fileName = z.string().regex(/^\w[\w.-]*$/, "must be a plain file name, such as stack.cpp");

const language = z.strictObject({
  submit: z
    .array(z.union([fileName, z.array(fileName).min(1)], "must be a file name, or a list of names for one file"))
    .min(1)
    .describe("The files to hand in. An inner list gives alternative names for one file."),
  shared: z
    .array(fileName)
    .default([])
    .describe("Helpers to add to given/, from _shared/LANG/ beside the lab or else from heapgrade's own."),
  standard: z
    .string()
    .regex(/^(c|gnu)(\+\+)?\d\w$/, "must be a language standard, such as c++17 or c11")
    .optional()
    .describe("The C or C++ standard, such as c++17."),
  flags: z
    .array(z.string().regex(/^(?!.*\s-)/, "holds several flags. Write one flag to an item, with commas between"))
    .default([])
    .describe("More compiler flags, one to an item."),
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

const labCase = z.strictObject({
  name: name.describe("Shown to students. No two cases share a name."),
  group: name.optional().describe("Cases are reported by group. The default is the lab's name."),
  points: z.number().min(0).default(1).describe("What the case is worth."),
  hidden: z.boolean().default(false).describe("Keeps the case out of the student hand-out and of students' reports."),
  hint: z.string().optional().describe("Shown when the case fails."),
  label: z.string().optional().describe("The input as a student would write it, such as pop([])."),
  stdin: z.string().optional().describe("The program's standard input."),
  stdinFile: relativePath.optional().describe("A file in the lab that holds the standard input."),
  args: z.array(z.string()).optional().describe("The program's arguments."),
  stdout: z.string().optional().describe("The expected output."),
  stdoutFile: relativePath.optional().describe("A file in the lab that holds the expected output."),
  exitStatus: exitStatus.optional().describe("The expected exit status. The default is 0."),
  generate: name.optional().describe("The function in cases.ts that yields this case's trials, smallest first."),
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
  compare: z
    .enum(["lines", "exact"])
    .default("lines")
    .describe("lines ignores line ends, trailing spaces and trailing blank lines; exact does not."),
  cases: z.array(labCase).min(1),
});

/** The settings whose text may well look like a number. */
export const textKeys = [
  "name",
  "title",
  "group",
  "hint",
  "label",
  "stdin",
  "stdinFile",
  "args",
  "stdout",
  "stdoutFile",
];

/** What a generator yields. */
export const trialSchema = z.strictObject({
  label: z.string().optional(),
  stdin: z.string().default(""),
  args: z.array(z.string()).default([]),
  stdout: z.string(),
  exitStatus: exitStatus.default(0),
});

export type LabSpec = z.output<typeof labSchema>;
export type CaseSpec = LabSpec["cases"][number];
export type LanguageSpec = z.output<typeof language>;
