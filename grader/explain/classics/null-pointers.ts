// Which pointer is null, and how it came to be.
import type { Routine } from "../../source/routine.js";
import type { Statement } from "../../source/statements.js";
import { quote, sentences } from "../../support/words.js";
import type { Moment, Reading } from "../moment.js";
import { placeIn } from "../student-code.js";
import { summaryOf } from "../values.js";
import { type Classic, type Facts, followed } from "./facts.js";

const NULL = /^(NULL|nullptr|null|0)$/;
const USES_FILE = /^(f(gets|getc|puts|putc|scanf|printf|read|write|close|eof|seek|tell)|getc|putc|getline|rewind)$/;

export const nullFile: Classic = ({ finding, fault, code, readings, terms }) => {
  const call = fault?.routine.callsAt(fault.line).find(({ name }) => USES_FILE.test(name));
  if (finding?.cause !== "null-pointer" || finding.stack[0]?.file !== null || !fault || !call) return undefined;
  const args = call.args.map((arg) => fault.routine.tokens.text(arg));
  const openings = code.routines.flatMap((routine) =>
    routine.assignments.flatMap((each) =>
      routine.tokens.at(each.value.from) === "fopen" ? [{ routine, ...each }] : [],
    ),
  );
  const own = openings.findLast(
    ({ routine, target, line }) => routine === fault.routine && line <= fault.line && args.includes(target),
  );
  const opening = own ?? (openings.length === 1 ? openings[0] : undefined);
  const file = readings.find(({ text }) => fault.routine.variable(text, fault.line)?.type === "FILE*");
  if (!opening || (file && file.value?.kind !== "null")) return undefined;
  const { routine, line, target } = opening;
  return {
    name: "the file was not opened",
    places: [placeIn(routine, line, `returns ${terms.null}`)],
    explanation: `\`fopen\` on line ${line} could not open the file and returned ${terms.null}, and ${quote(call.name)} was given that null \`FILE *\`. Test ${quote(target)} before you use it, and check the file's name and folder.`,
  };
};

/** The null pointers that the line follows, but for those that it tests first. */
function nullsIn(facts: Facts): Reading[] {
  const { finding, readings, fault } = facts;
  const nulls = finding?.cause === "null-pointer" && finding.stack[0]?.file !== null ? followed(facts, "null") : [];
  const field = finding?.subject?.split(".")[1];
  const leadsToField = ({ text }: Reading): boolean =>
    readings.some((each) => each.base?.text === text && each.field === field);
  // A pointer's first mention is its test, if it has one.
  const isUntested = ({ to }: Reading): boolean =>
    !/^(&&|\|\||\?|[!=]==?|\))$/.test(fault?.routine.tokens.at(to) ?? "");
  return [leadsToField, isUntested].reduce((left, wanted) => (left.some(wanted) ? left.filter(wanted) : left), nulls);
}

export const conditionNeverChanges: Classic = (facts) => {
  const { fault, finding, diagnosis, code } = facts;
  const [moved] = nullsIn(facts);
  const isStuck = !finding && facts.run.ending.kind === "limit" && diagnosis.status !== "wrong-output";
  if (!fault || !(isStuck || moved)) return undefined;
  const { routine } = fault;
  const { tokens } = routine;
  for (const loop of routine.around(fault.line, "loop")) {
    const { condition } = loop;
    if (!condition || leaves(loop, routine) || (moved && !routine.mayChange(moved.text, loop))) continue;
    const names = [...new Set(routine.namesIn(condition))].filter((name) => !NULL.test(name));
    const body = { from: loop.code?.to ?? loop.from, to: loop.to };
    const isFixed = (name: string): boolean => {
      const variable = routine.variable(name, fault.line);
      const isOwn = variable && !variable.isReference && !tokens.text(routine.source.body).includes(`&${name}`);
      const callsOn = routine
        .callsIn(loop)
        .some((call) => code.routines.some(({ source }) => source.name === call.name));
      return (isOwn || (variable !== undefined && !callsOn)) && !routine.mayChange(name, body);
    };
    const looksThrough = tokens.words(condition).some((word) => /^(->|\.|\[|\*)$/.test(word));
    const writesThrough = routine.assignments.some(
      ({ target, line }) => routine.holds(loop, line) && /\W/.test(target),
    );
    const mayWrite =
      writesThrough ||
      routine.callsIn(loop).length > 0 ||
      tokens.words(body).some((word) => /^(\+\+|--|[-+]=|delete)$/.test(word));
    if (names.length === 0 || !names.every(isFixed) || (looksThrough && mayWrite)) continue;
    const line = tokens.lineAt(condition.from);
    return {
      name: "the loop's condition never changes",
      places: [placeIn(routine, line, "nothing in the loop changes this")],
      explanation: sentences(
        `The loop on line ${line} tests ${names.map(quote).join(" and ")}, which nothing in it changes.`,
        moved
          ? `It moves ${quote(moved.text)} instead, until that is null. Test the pointer that moves.`
          : "Each turn must move on.",
      ),
    };
  }
  return undefined;
};

function leaves(loop: Statement, { tokens }: Routine): boolean {
  return tokens.words(loop).some((word) => /^(break|return|goto|throw|exit)$/.test(word));
}

/** A loop that runs until a pointer is null, with a use of that pointer after it. */
export const walkedOff: Classic = (facts) => {
  const [pointer] = nullsIn(facts);
  if (!pointer || !facts.fault) return undefined;
  const { routine, line: used } = facts.fault;
  const { tokens } = routine;
  const loop = routine.statements.findLast(({ kind, to }) => kind === "loop" && to <= pointer.from);
  const tested =
    loop?.condition && tokens.words(loop.condition).filter((word) => !NULL.test(word) && !/^!==?$/.test(word));
  if (!loop?.condition || tested?.join("") !== pointer.text || tokens.words(loop).includes("break")) return undefined;
  if (routine.around(used, "loop").some((each) => routine.mayChange(pointer.text, each))) return undefined;
  const between = { from: loop.to, to: pointer.from };
  if (
    routine.mayChange(pointer.text, between) ||
    routine.around(tokens.lineAt(loop.from), "if").some(({ to }) => to <= pointer.from)
  )
    return undefined;
  const line = tokens.lineAt(loop.condition.from);
  return {
    name: "the loop goes one step too far",
    places: [placeIn(routine, line, `ends only when ${pointer.text} is null`)],
    explanation: `The loop on line ${line} goes on until ${quote(pointer.text)} is null, so on line ${used} it always is. Stop one step sooner, while it still points at a node.`,
  };
};

export const nullPointer: Classic = (facts) => {
  const { moment, fault, terms, finding, code } = facts;
  const nulls = nullsIn(facts);
  const [pointer] = nulls;
  if (!pointer || !moment || !fault || !finding) return undefined;
  const name = quote(pointer.text);
  const { tokens } = fault.routine;
  const rest = tokens.text({
    from: pointer.to,
    to: fault.routine.partsAt(fault.line).find(({ to }) => to >= pointer.to)?.to ?? 0,
  });
  const isTestedAfter =
    [`&& ${pointer.text} !=`, `|| ${pointer.text} ==`].some((test) => rest.includes(test)) ||
    rest.endsWith(`&& ${pointer.text}`);
  const caller = code.linesIn(finding.stack)[1];
  const origin = originOf(pointer, moment, caller !== undefined);
  const isPassed =
    pointer.text === "this" || fault.routine.variable(pointer.text, fault.line)?.line === fault.routine.firstLine;
  return {
    places: [
      ...code.pin(finding.stack, `${pointer.text} is null here`),
      ...(isPassed && caller && !isMoved(pointer, moment) ? code.pin([caller], "called from here") : []),
    ],
    explanation: sentences(
      `${name} is null${origin ? `: ${origin}` : ""}.`,
      nulls.length > 1 &&
        `So is ${nulls
          .slice(1)
          .map(({ text }) => quote(text))
          .join(", and ")}.`,
      isTestedAfter
        ? "The line does test it, but only after following it, and a condition is worked out from left to right."
        : pointer.text !== "this" && `Check it for ${terms.null} before you follow it.`,
    ),
  };
};

/** Whether the running call has given the variable its value. */
function isMoved(reading: Reading, moment: Moment): boolean {
  return assignmentOf(reading, moment) !== undefined;
}

/** The statement of the running call that gave a reading its value, and the moment before it. */
function assignmentOf(reading: Reading, moment: Moment) {
  const step = moment.lastSet(reading) ?? 0;
  const { file, line } = moment.recording.steps[step]?.at ?? {};
  const { routine } = moment;
  const found = routine.assignments.filter(
    (each) =>
      step > 0 &&
      file === routine.tokens.file.name &&
      routine.holds(each.statement, line ?? 0) &&
      each.line === line &&
      each.target === reading.text,
  );
  const before = moment.at(step - 1, line ?? 0);
  // A `for` has two such statements on its line.
  const assignment =
    found.find(({ value }) => before.readWhole(value)?.value?.kind === "null") ??
    (found.length === 1 ? found[0] : undefined);
  return assignment && { ...assignment, before };
}

/** Completes "`p` is null: ". */
function originOf(
  reading: Reading,
  moment: Moment,
  hasCaller: boolean,
  tense: "is" | "was" = "is",
): string | undefined {
  const { text, base, field } = reading;
  const { routine } = moment;
  if (text === "this") return `${quote(routine.name)} was called through a null pointer`;
  const set = assignmentOf(reading, moment);
  if (set) {
    const { before, value, line } = set;
    const written = routine.tokens.text(value);
    if (NULL.test(written)) return `line ${line} set it so, and nothing has changed it since`;
    const source = before.readWhole(value);
    const why = source?.value?.kind === "null" && tense === "is" && originOf(source, before, hasCaller, "was");
    return `line ${line} set it to ${quote(written)}${why ? `, and ${why}` : ""}`;
  }
  const node = moment.target(base?.value);
  if (base && field && node && base.text !== "this" && node.cells.length > 1) {
    const which = `${quote(base.text)}, with ${summaryOf(node)},`;
    if (/^(next|link|rest|below|succ)/i.test(field)) return `${which} ${tense} the last node`;
    if (/^prev/i.test(field)) return `${which} ${tense} the first node`;
    if (/^(left|right)$/.test(field)) return `${which} ${tense === "is" ? "has" : "had"} no ${field} child`;
  }
  const variable = routine.variable(text, moment.line);
  const isParameter = variable !== undefined && !variable.statement;
  const structure = /^(head|first|front|list)\d?_?$/i.test(field ?? text)
    ? "list"
    : /^root_?$/i.test(field ?? text)
      ? "tree"
      : /^top_?$/i.test(field ?? text)
        ? "stack"
        : undefined;
  const since = moment.recording.steps[moment.lastSet(reading) ?? -1]?.at;
  const isInBody =
    since?.file === routine.tokens.file.name &&
    since.line !== routine.firstLine &&
    routine.holds(routine.source.body, since.line ?? 0);
  if (isInBody && routine.mayChange(text, routine.source.body)) return undefined;
  if (structure && !(isParameter && hasCaller)) return `the ${structure} ${isParameter ? "was" : tense} empty`;
  return isParameter && tense === "is" ? `it was null already when ${quote(routine.name)} was called` : undefined;
}
