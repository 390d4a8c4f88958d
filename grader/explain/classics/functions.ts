// Mistakes in what a function is given or gives back.
import { type Frame, regionOf, siteOf } from "../../../heap/core/findings.js";
import type { BlockState, CellValue } from "../../../heap/core/recording.js";
import type { Assignment, Routine } from "../../source/routine.js";
import type { Statement } from "../../source/statements.js";
import { isPointer } from "../../source/types.js";
import { quote } from "../../support/words.js";
import { stackOf } from "../diagnosis.js";
import { placeIn, type StudentCode } from "../student-code.js";
import { summaryOf } from "../values.js";
import { ALLOCATES, type Classic, type Facts, followed, isGone } from "./facts.js";

export const missingReturn: Classic = (facts) => {
  for (const warning of facts.warnings.filter(({ kind }) => kind === "missing-return")) {
    const routine = facts.code.routineAt(warning);
    if (!routine || !usesResultOf(routine, facts)) continue;
    const dropped = routine.statements.find((statement) => isBareCall(statement, routine, routine));
    const line = dropped && routine.tokens.lineAt(dropped.from);
    const end = placeIn(routine, routine.lastLine, "ends with no return");
    return {
      name: `missing return in ${routine.name}`,
      places: line ? [placeIn(routine, line, "the result is not returned"), end] : [end],
      explanation: `${quote(routine.name)} can reach its end with no \`return\`, and its caller then gets garbage. ${
        line
          ? `Line ${line} calls it again, but does not return what that call gives.`
          : "Return a value on every path."
      }`,
    };
  }
  return undefined;
};

function usesResultOf(callee: Routine, { finding, fault, run, code, diagnosis, tested }: Facts): boolean {
  if (!finding && diagnosis.status === "crashed")
    return fault?.routine === callee && run.ending.kind === "signal" && /ILL|TRAP/.test(run.ending.signal);
  if (!finding) return false;
  const isGarbage = /^(uninitialised|null-pointer|wild-pointer|invalid-free)$/.test(finding.cause);
  if (!isGarbage || regionOf(finding)?.storage === "heap") return false;
  const origin = code.innermost(stackOf(finding, "origin"))?.routine;
  if (origin) return origin === callee && !callee.variables.some(({ text }) => text === finding.subject);
  // On the tracked heap such a result is unset, so an error that recurs there with no origin has another cause.
  if (run.recording) return false;
  return fault ? takesFrom(callee, fault.routine, fault.line) : tested === callee;
}

/** Whether a line calls this function, or uses a variable that was given its result. */
export function takesFrom(callee: Routine, routine: Routine, line: number): boolean {
  const words = routine.wordsAt(line);
  const holders = routine.assignments.filter(({ value }) => routine.tokens.words(value).includes(callee.source.name));
  return words.includes(callee.source.name) || holders.some(({ target }) => words.includes(target));
}

const SLIPS: Record<string, string> = {
  "assignment-in-condition": "= in place of ==",
  "empty-body": "a stray semicolon",
  "self-assignment": "a variable is assigned to itself",
};

/** A slip that the compiler warns of, in the function that went wrong. The warning is shown beside the mistake. */
export const warnedOf: Classic = ({ warnings, code, fault, tested, diagnosis, run }) => {
  const routine = fault?.routine ?? code.routineAt(diagnosis.places[0]) ?? tested;
  const warning = warnings.find((each) => SLIPS[each.kind ?? ""] && routine && code.routineAt(each) === routine);
  const name = SLIPS[warning?.kind ?? ""];
  if (!routine || !warning?.line || !name) return undefined;
  // `while (p = next())` may be meant, and so may a loop that does all its work in its head.
  const isMeant = routine
    .statementsAt(warning.line)
    .some(({ kind, update }) => kind === "loop" && (update || warning.kind !== "empty-body"));
  const steps = run.recording?.truncated === false ? run.recording.steps : undefined;
  const keepsResult = warning.kind === "assignment-in-condition" && routine.callsAt(warning.line).length > 0;
  if (isMeant || keepsResult || steps?.every(({ at }) => siteOf(at) !== siteOf(warning))) return undefined;
  return { name: `${name} in ${routine.name}`, places: [placeIn(routine, warning.line, name)], explanation: "" };
};

export const droppedResult: Classic = ({ finding, code, terms, diagnosis }) => {
  const loss = finding?.leak?.loss;
  const isLost = diagnosis.status === "leak" && finding && (!loss || loss.how === "out-of-scope");
  const stack = isGone(finding) ? stackOf(finding, "freed") : isLost ? (loss ?? finding).stack : [];
  const lines = code.linesIn(stack);
  for (const [depth, at] of lines.entries()) {
    const [caller, inner] = [code.routineAt(at), lines[depth - 1]];
    const callee = code.routineAt(inner);
    if (!caller || !callee || !inner) continue;
    if (!isLost && !isPointer(callee.source.result)) continue;
    if (!isPointer(callee.source.result) || (isLost && !returns(callee, inner.line, loss?.holder))) return undefined;
    if (!caller.statementsAt(at.line).some((statement) => isBareCall(statement, caller, callee))) continue;
    const isStillRunning = isGone(finding) && code.linesIn(finding.stack).some((each) => siteOf(each) === siteOf(at));
    const takesItsKind = callee.variables.some(({ type, statement }) => !statement && type === callee.source.result);
    if (!isLost && (isStillRunning || !takesItsKind)) return undefined;
    const name = quote(callee.name);
    return {
      name: `the result of ${callee.name} is dropped`,
      places: [placeIn(caller, at.line, "the result is not stored")],
      explanation: isLost
        ? `${name} returns the block, and line ${at.line} does nothing with that pointer. Store it.`
        : `${name} ${terms.release}s a block and returns what is to take its place, but line ${at.line} drops that result. So the old pointer stays, and dangles. Store the result in the pointer that you passed.`,
    };
  }
  return undefined;
};

function returns(routine: Routine, line: number, holder: string | null | undefined): boolean {
  const words = routine.wordsAt(line);
  const value = words.slice(words.lastIndexOf("return") + 1);
  const isCall = routine.callsAt(line).length > 0 || value.includes("new");
  return words.includes("return") && (isCall || value.join("") === holder);
}

function isBareCall({ kind, code }: Statement, { tokens }: Routine, callee: Routine): boolean {
  if (kind !== "simple" || !code) return false;
  const [open] = tokens.find(code, "(", "=", "<<");
  return open !== undefined && tokens.at(open - 1) === callee.source.name && tokens.after(open) === code.to;
}

export const parameterIsACopy: Classic = (facts) => {
  const [routine, assignment] = assignedParameter(facts) ?? [];
  if (!routine || !assignment || routine.tokens.language === "ts") return undefined;
  const { target, line } = assignment;
  const how = routine.tokens.language === "cpp" ? "take it by reference (`*&`)" : "take its address (`**`)";
  return {
    name: `${routine.name} changes only its own copy of ${target}`,
    places: [placeIn(routine, line, "the caller does not see this")],
    explanation: `${quote(target)} is passed by value, so line ${line} changes a copy, and the caller's pointer stays as it was. To change that one, ${how}, or return the new value and store it.`,
  };
};

function assignedParameter(facts: Facts): [Routine, Assignment | undefined] | undefined {
  const { finding, code, fault } = facts;
  const loss = finding?.leak?.loss;
  const lost = loss?.how === "out-of-scope" ? code.innermost(loss.stack)?.routine : undefined;
  if (lost) return [lost, unseenAssignments(lost).find(({ target }) => target === loss?.holder)];
  const freed = isGone(finding) ? finishedAt(stackOf(finding, "freed"), finding.stack, code) : undefined;
  if (freed) {
    const isFreed = ({ target, line }: Assignment): boolean =>
      Math.abs(line - freed.line) <= 2 && (freed.routine.wordsAt(freed.line).includes(target) || line < freed.line);
    return [freed.routine, unseenAssignments(freed.routine).find(isFreed)];
  }
  const empty = [...followed(facts, "null"), ...followed(facts, "unset")].map(({ text }) => text);
  for (const { name, args, from } of fault?.routine.callsIn() ?? []) {
    const callee = code.routines.find(({ source }) => source.name === name);
    const at = args.findIndex((arg) => empty.includes(fault?.routine.tokens.text(arg) ?? ""));
    if (!callee || !fault || at < 0 || fault.routine.tokens.lineAt(from) >= fault.line) continue;
    const found = unseenAssignments(callee).find(
      ({ target, value }) =>
        target === callee.variables[at]?.text && callee.tokens.words(value).some((word) => ALLOCATES.test(word)),
    );
    if (found) return [callee, found];
  }
  return undefined;
}

/** To a pointer parameter that is a copy and is not returned. In a loop, such a parameter is only a cursor. */
function unseenAssignments(routine: Routine): Assignment[] {
  return routine.assignments.filter(({ target, line }) => {
    const variable = routine.variable(target, line);
    const isCopy = variable && !variable.statement && !variable.isReference && isPointer(variable.type);
    return isCopy && !isPointer(routine.source.result) && routine.around(line, "loop").length === 0;
  });
}

/** The innermost line of an earlier stack, if its function is no longer running. */
export function finishedAt(earlier: Frame[], now: Frame[], code: StudentCode): ReturnType<StudentCode["innermost"]> {
  const at = code.innermost(earlier);
  return code.linesIn(now).some((line) => code.routineAt(line) === at?.routine) ? undefined : at;
}

/** The lab's driver says that a result shares nodes with an argument. This finds the line that put one there. */
export const sharedResult: Classic = ({ diagnosis, run: { recording }, code }) => {
  const call = recording?.calls.at(-1);
  if (!diagnosis.isShared || !recording || !call) return undefined;
  const steps = recording.steps.slice(call.before + 1, call.after + 1);
  const given = new Map(
    recording.steps.slice(0, call.before + 1).flatMap(({ changed }) => changed.map((block) => [block.id, block])),
  );
  const nodeAt = (value: CellValue | undefined): BlockState | undefined => {
    const block = value?.kind === "pointer" ? given.get(value.block) : undefined;
    return block?.storage === "heap" ? block : undefined;
  };
  for (const { at, changed, returned } of steps) {
    const linked = changed.filter(({ id }) => !given.has(id)).flatMap(({ cells }) => cells.map(({ value }) => value));
    const node = [returned, ...linked].map(nodeAt).find(Boolean);
    const here = code.innermost([at]);
    if (!node || !here) continue;
    const { routine } = here;
    const [, name] = nodeAt(returned) ? routine.wordsAt(here.line).slice(-2) : [];
    const line =
      routine.assignments.findLast((each) => each.target === name && each.line < here.line)?.line ?? here.line;
    return {
      places: [placeIn(routine, line, "takes a node of the caller's")],
      explanation: `Line ${line} puts the node with ${summaryOf(node)} into the result, and that node belongs to an argument. Copy its contents into a new node instead.`,
    };
  }
  return undefined;
};

/** A run that went wrong with no line to show for it, after it had done something undefined. That warning is shown beside it. */
export const undefinedBefore: Classic = ({ run, code, diagnosis: { places, status } }) => {
  const [place] = code.pin(run.warnings?.[0]?.stack, "does something undefined");
  return place && status === "wrong-output" && (places[0]?.isGuess ?? true)
    ? { places: [place], explanation: "" }
    : undefined;
};
