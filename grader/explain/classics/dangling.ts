// Pointers and references to something that is gone.
import { regionOf } from "../../../heap/core/findings.js";
import type { Recording } from "../../../heap/core/recording.js";
import type { Routine } from "../../source/routine.js";
import type { Span } from "../../source/tokens.js";
import { isPointer } from "../../source/types.js";
import { quote, sentences } from "../../support/words.js";
import { stackOf } from "../diagnosis.js";
import { placeIn } from "../student-code.js";
import { type Classic, type Facts, followed, isGone, type Recognition } from "./facts.js";
import { finishedAt, takesFrom } from "./functions.js";

const GROWS = /^(push_back|emplace_back|insert|emplace|resize|reserve|assign)$/;

export const vectorGrew: Classic = ({ finding, code, fault }) => {
  const freed = finding?.cause === "use-after-free" ? stackOf(finding, "freed") : [];
  const at = code.innermost(freed);
  const call = at?.routine.callsAt(at.line).find(({ name }) => GROWS.test(name));
  if (!at || !call || !freed.some((frame) => frame.file === null && /vector|__split_buffer/.test(frame.function)))
    return undefined;
  const loop = fault?.routine
    .around(fault.line, "loop")
    .find((each) => fault.routine === at.routine && at.routine.holds(each, at.line));
  const isWalked = loop?.code && (!loop.condition || at.routine.tokens.words(loop.code).includes("begin"));
  return {
    name: "the vector has grown",
    places: [placeIn(at.routine, at.line, "moves the vector's elements")],
    explanation: `${quote(call.name)} on line ${at.line} moved the vector's elements to a larger block, so every reference, pointer and iterator into it dangles. ${
      isWalked
        ? "The loop holds such an iterator. Loop with an index, or add the new elements after the loop."
        : "Keep an index instead, or take the reference after the vector has grown."
    }`,
  };
};

export const deadLocal: Classic = ({ finding, code, fault }) => {
  const isDead = finding?.cause === "dead-variable";
  // A dead variable's memory is soon another function's, and a dead string or vector has released its contents.
  const mayBeDead =
    finding?.cause === "use-after-free" ||
    (finding?.cause === "uninitialised" && regionOf(finding)?.storage !== "heap");
  if (!finding || code.language === "ts" || !(isDead || mayBeDead)) return undefined;
  const running = code.linesIn(finding.stack);
  const escapes = code.routines
    .filter((routine) => running.every((line) => code.routineAt(line) !== routine))
    .flatMap((routine) => escapesFrom(routine).map((each) => ({ routine, ...each })));
  const used = escapes.filter(({ routine }) =>
    running.some((line) => takesFrom(routine, code.routineAt(line) ?? routine, line.line)),
  );
  const [first] =
    used.length > 0 ? used : isDead && new Set(escapes.map(({ routine }) => routine)).size === 1 ? escapes : [];
  if (!first || (!fault && !isDead)) return undefined;
  const { routine, name, line, isReturned } = first;
  const what = isReturned && routine.returnsReference ? "a reference" : "a pointer";
  return {
    name: `${what} to a local variable of ${routine.name}`,
    places: [placeIn(routine, line, `${name} ends with this function`)],
    explanation: `Line ${line} ${isReturned ? "returns" : "stores"} ${what} to ${quote(name)}, which dies when ${quote(routine.name)} returns. ${
      what === "a reference"
        ? "Return it by value, without the `&`."
        : "What must outlive the function has to be allocated on the heap."
    }`,
  };
};

/** The lines that hand a local variable's address to the caller, or store it where the caller will find it. */
function escapesFrom(routine: Routine): { name: string; line: number; isReturned: boolean }[] {
  const { tokens, source } = routine;
  const localIn = (value: Span, asReference: boolean): string | undefined =>
    tokens.split(value, "?", ":").flatMap((choice, at, all) => {
      const [first = "", second = "", third] = tokens.words(choice);
      const variable = routine.variable(first === "&" ? second : first, tokens.lineAt(choice.from));
      if (!variable || variable.isReference || (at === 0 && all.length > 1)) return [];
      const isArray =
        variable.statement !== undefined &&
        tokens.text(variable.statement).includes(`${variable.text}[`) &&
        !variable.isWritable;
      const isInside = !isPointer(variable.type) || isArray;
      const escapes =
        first === "&"
          ? third === undefined || isInside
          : second === ""
            ? asReference || isArray
            : isInside && /^(c_str|data)$/.test(third ?? "");
      return escapes ? variable.text : [];
    })[0];
  const returned = routine.statements.flatMap(({ code, from }) => {
    const givesAddress = routine.returnsReference || isPointer(source.result);
    const name =
      givesAddress &&
      code &&
      tokens.at(from) === "return" &&
      localIn({ ...code, from: from + 1 }, routine.returnsReference);
    return name ? [{ name, line: tokens.lineAt(from), isReturned: true }] : [];
  });
  const stored = routine.assignments.flatMap(({ target, value, line }) => {
    const [name, variable] = [localIn(value, false), routine.variable(target, line)];
    return name && (!variable || variable.isReference) ? [{ name, line, isReturned: false }] : [];
  });
  return [...returned, ...stored];
}

/** A function released a block and returned, but left a pointer to it in the structure. */
export const stalePointer: Classic = (facts) => {
  const { finding, code, run, moment, fault } = facts;
  if (!isGone(finding) || !run.recording) return undefined;
  const at = code.innermost(stackOf(finding, "freed"));
  const used = facts.readings.map(({ value }) => moment?.target(value)).find((block) => block?.state === "freed");
  const isOtherCall =
    at && fault?.routine === at.routine && fault.line <= at.line && at.routine.around(at.line, "loop").length === 0;
  if (!finishedAt(stackOf(finding, "freed"), finding.stack, code) && !(isOtherCall && used)) return undefined;
  const releases = releasesIn(run.recording).filter((each) => (used ? each.id === used.id : each.at.line === at?.line));
  return releases.map((release) => leftDangling(release, facts)).find(Boolean);
};

/** A condition took a dangling pointer for a good one, and the code under it then met null. */
export const danglingDecides: Classic = (facts) => {
  const { finding, moment, fault } = facts;
  if (finding?.cause !== "null-pointer" || !moment || !fault) return undefined;
  const tested = moment.read(fault.routine.around(fault.line, "if").flatMap(({ condition }) => condition ?? []));
  const stale = tested.find(({ value, slot }) => slot && moment.target(value)?.state === "freed");
  const release = releasesIn(moment.recording).find(({ id }) => id === moment.target(stale?.value)?.id);
  const found = release && leftDangling(release, facts);
  if (!stale || !found) return undefined;
  const misled = `${quote(stale.text)} is not null on line ${fault.routine.tokens.lineAt(stale.from)}, but points at a block that was already ${facts.terms.released}.`;
  return { ...found, name: "a dangling pointer", explanation: sentences(misled, found.explanation) };
};

type Release = { id: number; step: number; at: Recording["steps"][number]["at"] };

function releasesIn({ steps }: Recording): Release[] {
  return steps.flatMap(({ changed, at }, step) =>
    changed.flatMap(({ id, state, storage }) => (state === "freed" && storage === "heap" ? [{ id, step, at }] : [])),
  );
}

/** Names a pointer in a block or a caller's variable that led to the released block, and still did when the function had returned. */
function leftDangling({ id, step, at }: Release, { run, code, terms }: Facts): Recognition | undefined {
  const steps = run.recording?.steps ?? [];
  const here = code.innermost([at]);
  const depth = steps[step]?.stack?.length ?? 0;
  const hasLeft = ({ stack = [], at: { line } }: (typeof steps)[number]): boolean =>
    stack[depth - 1]?.function !== steps[step]?.stack?.[depth - 1]?.function ||
    (stack.length === depth && line === here?.routine.firstLine && line !== here.routine.lastLine);
  const returned = steps.findIndex((each, index) => index > step && hasLeft(each));
  if (!here || returned < 0) return undefined;
  const blocks = new Map(
    steps.slice(0, returned + 1).flatMap(({ changed }) => changed.map((block) => [block.id, block])),
  );
  const [holder] = [...blocks.values()].flatMap(({ state, cells, type, name }) =>
    cells.flatMap((cell) => {
      const isStale = state === "live" && cell.value.kind === "pointer" && cell.value.block === id;
      return isStale ? [/^\w/.test(cell.name) ? `${type}.${cell.name}` : `${name ?? type}${cell.name}`] : [];
    }),
  );
  if (holder === undefined) return undefined;
  return {
    places: [placeIn(here.routine, here.line, `${terms.released} here, but ${holder} still points at it`)],
    explanation: `Line ${here.line} ${terms.release}s the block, and ${quote(holder)} still points at it when ${quote(here.routine.name)} returns. Pointers do not change by themselves: make that one point at another block, or at ${terms.null}.`,
  };
}

/** One function releases a block, and then uses it. */
export const usedAfterRelease: Classic = (facts) => {
  const { finding, code, fault, moment, terms } = facts;
  const freed = finding?.cause === "use-after-free" ? code.innermost(stackOf(finding, "freed")) : undefined;
  const pointer = followed(facts, "pointer").find(({ value }) => moment?.target(value)?.state === "freed");
  if (!freed || !pointer || !fault) return undefined;
  const release = moment && releasesIn(moment.recording).find(({ id }) => id === moment.target(pointer.value)?.id);
  const isReachedAgain = release !== undefined && (moment?.lastSet(pointer) ?? 0) > release.step;
  const isSameFunction = freed.routine === fault.routine && !isReachedAgain;
  return {
    places: [],
    explanation: sentences(
      `${quote(pointer.text)} points at the block that line ${freed.line}${freed.file === fault.file ? "" : ` of ${freed.file}`} ${terms.released}.`,
      isReachedAgain && "It got there afterwards, through a pointer that still led to the block.",
      isSameFunction
        ? `Do all that needs the block first, or copy what you need into a variable, and ${terms.release} it last.`
        : "No part of it may be used after that, even if its old contents still seem to be there.",
    ),
  };
};
