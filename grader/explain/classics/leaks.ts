// Leaks that no unlinking explains.
import type { Finding } from "../../../heap/core/findings.js";
import { quote } from "../../support/words.js";
import { placeIn, type StudentCode } from "../student-code.js";
import { ALLOCATES, type Classic } from "./facts.js";

export const neverFreed: Classic = ({ finding, code, terms }) => {
  const loss = finding?.leak?.loss;
  const at = loss?.isAtExit && !loss.outlivedBy ? code.innermost(loss.stack) : undefined;
  if (!finding || !loss || !at || isShared(code, finding)) return undefined;
  const [, type] = /^(\w+).*\./.exec(loss.holder ?? "") ?? [];
  const methods = code.routines.filter(({ source }) => type !== undefined && source.owner === type);
  const isMany = finding.leak?.indirectBytes !== 0;
  const end = placeIn(at.routine, at.line, `${loss.holder ?? "a variable"} still points at it here`);
  if (methods.length > 0 && !methods.some(({ source }) => source.name.startsWith("~")))
    return {
      name: `${type} has no destructor`,
      places: [
        ...code.pinDefinition(type).map(({ isGuess, ...place }) => ({ ...place, note: "has no destructor" })),
        end,
      ],
      explanation: `${quote(type ?? "")} has no destructor, so what its objects allocate is never ${terms.released}. Write ${quote(`~${type}()`)}.`,
    };
  return {
    name: `${isMany ? "a structure" : "a block"} is never ${terms.released} in main`,
    places: [end],
    explanation: `That was as \`main\` returned, so no line cut it off: it is just never ${terms.released}. Before the program ends, ${terms.release} ${isMany ? "every block of the structure" : "it"}.`,
  };
};

export const neverLinked: Classic = ({ finding, code, terms, diagnosis }) => {
  const loss = finding?.leak?.loss;
  const [made, lost] = [code.innermost(finding?.stack), code.innermost(loss?.stack)];
  if (diagnosis.status !== "leak" || !loss?.wasNeverLinked || !made || made.routine !== lost?.routine) return undefined;
  const { routine, line } = made;
  const assigned = (at: number): string[] | undefined => {
    const found = routine.assignments.find((each) => each.line === at && each.target === loss.holder);
    return found && routine.tokens.words(found.value);
  };
  const isNode = /^[\w:<>, ]+$/.test(finding?.subject ?? "[") && assigned(line)?.some((word) => ALLOCATES.test(word));
  // A pointer that moves along, or is given a newer block, has been using this one.
  const isUsed = assigned(lost.line)?.some(
    (word) => word === loss.holder || ALLOCATES.test(word) || /^(NULL|null(ptr)?)$/.test(word),
  );
  if (!isNode || (finding && isShared(code, finding)) || (loss.how === "overwritten" && isUsed !== false))
    return undefined;
  const type = quote(finding?.subject ?? "");
  const isOverwritten = loss.how === "overwritten";
  return {
    name: `${routine.name} makes a ${finding?.subject} that is never ${isOverwritten ? "used" : "linked in"}`,
    places: [placeIn(routine, line, "made here")],
    explanation: `Line ${line} makes a ${type} that is never linked into anything, returned or ${terms.released}. ${
      isOverwritten
        ? "A pointer needs no block of its own in order to point at another, so make one only where it is needed."
        : `Make it only once you know that it is needed, or ${terms.release} it before the function returns.`
    }`,
  };
};

/** Such a block is not for the program to release. */
function isShared(code: StudentCode, { stack }: Finding): boolean {
  return /\b(shared_ptr|make_shared)\b/.test(code.textAt(code.linesIn(stack)[0]));
}
