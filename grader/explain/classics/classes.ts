// Mistakes with the members of a class.
import { regionOf, siteOf } from "../../../heap/core/findings.js";
import type { Declared, Routine } from "../../source/routine.js";
import { quote, sentences } from "../../support/words.js";
import { placeIn } from "../student-code.js";
import { ALLOCATES, type Classic, type Facts } from "./facts.js";

export const shallowCopy: Classic = ({ diagnosis, code, terms }) => {
  const copy = diagnosis.findings.find((each) => each.copy)?.copy;
  const at = code.innermost(copy?.stack);
  if (!copy || !at) return undefined;
  const { routine, line } = at;
  const [type, field] = [copy.type.replace(/<.*/, ""), copy.field.replace(/.*\./, "")];
  const shared = `Two objects then own the same memory, and each ${terms.release}s it.`;
  const isWritten = routine.source.owner === type || routine.wordsAt(line).includes(field);
  const missing = copy.isAssignment
    ? `copy assignment operator, ${quote(`${type}& operator=(const ${type}&)`)}`
    : `copy constructor, ${quote(`${type}(const ${type}&)`)}`;
  const isPassed = routine
    .callsAt(line)
    .flatMap(({ name }) => code.routines.filter(({ source }) => source.name === name))
    .some(({ variables }) => variables.some((each) => !each.statement && !each.isReference && each.type === type));
  return {
    name: `shallow copy of ${type}`,
    places: [placeIn(routine, line, `copies only the pointer ${field}`)],
    explanation: isWritten
      ? `Line ${line} gives one ${quote(type)} the pointer ${quote(field)} that another holds. ${shared} Allocate new memory for the copy, and copy the contents into it.`
      : sentences(
          `${quote(type)} has a destructor but no ${missing}, so line ${line} copies the pointer ${quote(field)} and not what it points at.`,
          shared,
          `Write one that makes a copy of its own${isPassed && !copy.isAssignment ? ", or pass the object by reference" : ""}.`,
        ),
  };
};

export const hiddenMember: Classic = (facts) => {
  for (const routine of facts.code.routines) {
    const local = routine.variables.find((each) => hidesMember(each, routine) && bearsOn(each, routine, facts));
    if (!local) continue;
    const name = quote(local.text);
    return {
      name: `a local variable hides the member ${local.text}`,
      places: [placeIn(routine, local.line, `declares a new ${local.text}`)],
      explanation: `Line ${local.line} declares a new variable ${name}, which hides the member of that name and ends with ${quote(routine.name)}. The member is left as it was. To set the member, leave out the type before ${name}.`,
    };
  }
  return undefined;
};

/** A method may have a variable with a member's name on purpose, but then it is not a new block that the member never gets. */
function hidesMember({ text, statement }: Declared, routine: Routine): boolean {
  const { tokens, source, members, isConstructor } = routine;
  if (statement?.kind !== "declaration" || !members.some((member) => member.text === text)) return false;
  const isSetToo = tokens.text(source.body).includes(`this->${text}`) || tokens.words(source.after).includes(text);
  const isUsed = routine.namesIn({ from: statement.to, to: source.body.to }).includes(text);
  return !isSetToo && (isConstructor || !isUsed || tokens.words(statement).some((word) => ALLOCATES.test(word)));
}

function bearsOn({ text, line }: Declared, routine: Routine, facts: Facts): boolean {
  const { finding, fault, tested, code, diagnosis, run, readings } = facts;
  const site = siteOf({ file: routine.tokens.file.name, line });
  if (diagnosis.findings.some(({ leak, stack }) => leak && siteOf(code.linesIn(stack)[0]) === site)) return true;
  if (diagnosis.status === "leak") return false;
  if (!fault) return tested === routine;
  const hasRun = run.recording?.steps.some(({ at }) => siteOf(at) === site) ?? routine.isConstructor;
  const isEmpty = readings.some(
    ({ field, value }) => field === text && (value?.kind === "null" || value?.kind === "unset"),
  );
  const isUnread = readings.length === 0 && fault.routine.wordsAt(fault.line).includes(text);
  const isAbout = finding?.subject === `${routine.source.owner}.${text}` && finding.cause === "uninitialised";
  return hasRun && (isEmpty || isAbout || (isUnread && /^(null-pointer|uninitialised)$/.test(finding?.cause ?? "")));
}

export const unsetMember: Classic = ({ finding, code, terms }) => {
  const [, type, field] =
    (finding?.cause === "uninitialised" && /^(\w+)(?:<.*>)?\.(\w+)$/.exec(finding.subject ?? "")) || [];
  const constructors = code.routines.filter(({ isConstructor, source }) => isConstructor && source.owner === type);
  const [routine, ...others] = constructors.filter(
    ({ tokens, source }) => !tokens.words({ from: source.after.from, to: source.body.to }).includes(field ?? ""),
  );
  // With several constructors, or one that calls on others, the run does not show which should have set it.
  const delegates = routine?.callsIn().some(({ name }) => code.routines.some(({ source }) => source.name === name));
  if (!finding || !field || !routine || others.length > 0 || delegates || !regionOf(finding)) return undefined;
  const isPointer = routine.members.some((member) => member.text === field && member.type.endsWith("*"));
  return {
    name: `the constructor of ${type} leaves ${field} unset`,
    places: [placeIn(routine, routine.firstLine, `gives ${field} no value`)],
    explanation: `The constructor of ${quote(type ?? "")} on line ${routine.firstLine} never sets ${quote(field)}, and a member does not start as ${isPointer ? terms.null : "0"} by itself. Give it a value there.`,
  };
};

/** An object is assigned to itself, and releases what it is about to copy. */
export const selfAssignment: Classic = ({ finding, code, run, terms }) => {
  const stacks = finding?.details.filter(({ role }) => role === "freed" || role === "origin") ?? [];
  const routines = stacks.flatMap(({ stack }) => code.linesIn(stack)).map((line) => code.routineAt(line));
  const routine = routines.find((each) =>
    each?.tokens.text(each.source.written).replace(/\s/g, "").endsWith("operator="),
  );
  const other = routine?.variables[0];
  if (!routine || !other?.isReference) return undefined;
  const isSame = run.recording?.steps.some(({ at, variables }) => {
    const [self, source] = ["this", other.text].map((name) => variables.findLast((each) => each.name === name)?.value);
    return (
      code.routineAt(at) === routine && self?.kind === "pointer" && JSON.stringify(self) === JSON.stringify(source)
    );
  });
  const [first] = routine.statements;
  if (
    !isSame ||
    !first ||
    routine.statements.some(({ condition }) => condition && routine.namesIn(condition).includes("this"))
  )
    return undefined;
  return {
    name: "an object is assigned to itself",
    places: [placeIn(routine, routine.tokens.lineAt(first.from), `here ${other.text} is this very object`)],
    explanation: `${quote(other.text)} and \`*this\` are the same object here, so \`operator=\` ${terms.release}s what it is about to copy. Return at once if ${quote(`this == &${other.text}`)}.`,
  };
};
