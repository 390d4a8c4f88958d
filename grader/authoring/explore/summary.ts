// What `grade lab explore` tells the author.
import { groupBy } from "../../support/group-by.js";
import { plural, shorten } from "../../support/words.js";
import { type Choice, DUPLICATES } from "./candidate.js";
import { type Case, unsoundChoices } from "./cases.js";
import type { Discovery, Wishes } from "./discover.js";
import type { Interface } from "./header.js";
import type { Strengthened } from "./strengthen.js";

export function describeCases(cases: Case[]): string[] {
  const rows = Array.from(
    groupBy(cases, ({ group }) => group),
    ([group, own]) => {
      const candidates = own.flatMap((each) => each.candidates);
      const short = own[0].candidates;
      return [
        group,
        plural(candidates.length, "input"),
        `such as ${shorten(short[Math.min(short.length >> 1, 12)]?.label ?? "", 70)}`,
      ];
    },
  );
  return table(rows);
}

export function describeLeftOut({ leftOut, operations }: Discovery, cases: Case[]): string[] {
  const used = cases.flatMap(({ candidates }) => candidates.map(({ stdin }) => stdin)).join("");
  const unused = operations
    .filter(({ name, declared, pattern }) => declared && pattern.includes(name) && !used.includes(name))
    .map(({ name }) => ({
      name,
      reason: "has no input that is valid, and that every solution answers alike",
      canBeKept: false,
    }));
  const all = [...groupBy([...leftOut, ...unused], ({ name, reason }) => name + reason).values()].map(
    ([first]) => first,
  );
  const [kept] = all.filter(({ canBeKept }) => canBeKept);
  if (all.length === 0) return [];
  return [
    "",
    "Not called:",
    ...table(all.map(({ name, reason }) => [name, reason])),
    ...(kept
      ? [`If your handout fixes one, add this to lab.yaml and explore again: explore: { keep: [${kept.name}] }`]
      : []),
  ];
}

export function describeChoices({ candidates, structures }: Discovery, cases: Case[], { skip }: Wishes): string[] {
  const kept = new Set(cases.flatMap((each) => each.candidates.flatMap(({ choice }) => choice?.name ?? [])));
  const all = [
    ...groupBy(
      candidates.toSorted((a, b) => a.size - b.size).flatMap(({ choice }) => choice ?? []),
      ({ name }) => name,
    ).values(),
  ];
  const exampleOf = ({ example }: Choice): string => shorten(example ?? "are treated as any others", 70);
  const keepsDuplicates = structures.some(({ isKeyed }) => isKeyed) && !skip.includes(DUPLICATES);
  const shapes = structures.flatMap(({ observers, traits }) =>
    observers.filter((each) => traits.get(each)?.showsShape),
  );
  const open = [
    ...all.filter(([{ name }]) => kept.has(name)).map(([choice]) => [choice.name, exampleOf(choice)]),
    ...(keepsDuplicates ? [[DUPLICATES, "a value may be put in twice"]] : []),
    ...shapes.map(({ name }) => [name, "shows the shape that insertions give, and is not asked after other changes"]),
  ];
  const dropped = [...unsoundChoices(candidates)].filter(([name]) => !skip.includes(name));
  const example = JSON.stringify([...skip, open[0]?.[0]]).replaceAll('","', '", "');
  return [
    ...(open.length > 0
      ? ["", "The solution makes these choices, and students must now make the same:", ...table(open)]
      : []),
    ...(open.length > 0
      ? [
          "If your handout leaves one open, name another correct solution with --also, or add this to",
          `lab.yaml and explore again: explore: { skip: ${example} }`,
        ]
      : []),
    ...(dropped.length > 0 ? ["", "Not tested:", ...table(dropped)] : []),
  ];
}

/** With no starter, nothing tells the solution's own helpers from what students were asked for. */
export function describeOwnHeaders({ headers, functions, program }: Interface): string[] {
  const names = headers
    .filter((file) => program.submitted.includes(file) && functions.some((each) => each.file === file.name))
    .flatMap(({ name }) => (program.starter.some((file) => file.name === name) ? [] : name));
  if (names.length === 0) return [];
  return [
    "",
    `Students hand in ${names.join(", ")}, which must now declare every function that is called. Skip any that is`,
    "only the solution's own helper, or add a starter.",
  ];
}

export function describeBugs({ planted, missed }: Strengthened): string[] {
  if (planted === 0) return [];
  const rest =
    missed.length > 0
      ? " The rest may change nothing that a caller sees; `grade lab check --mutants` shows such bugs."
      : "";
  return [
    "",
    `These cases catch ${planted - missed.length} of ${plural(planted, "bug")} planted in the solution.${rest}`,
  ];
}

function table(rows: string[][]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join("  ")}`.trimEnd());
}
