import type { Finding, PointerLoss } from "../../heap/core/findings.js";
import { siteOf } from "../../heap/core/findings.js";
import { codeOnly } from "../source/lexer.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import { functionIn, spellingOf } from "../support/names.js";
import { plural, quote, sentences } from "../support/words.js";
import { actor, blamed, type Diagnosis, distinctPlaces, termsFor, titled } from "./diagnosis.js";
import type { StudentCode } from "./student-code.js";

/** One diagnosis for each function and way of losing blocks. Blocks lost through others belong to those. */
export function explainLeaks(leaks: Finding[], code: StudentCode): Diagnosis[] {
  const indirect = leaks.filter((finding) => finding.kind === "Leak_IndirectlyLost");
  const roots = indirect.length === leaks.length ? leaks : leaks.filter((finding) => !indirect.includes(finding));
  const groups = groupBy(roots, (finding) => keyOf(finding, code));
  return [...groups].map(([key, group], index) => {
    const diagnosis = explain(key, group, code);
    const followers = roots === leaks ? [] : indirect.filter((each) => ownerOf(each, [...groups.values()]) === index);
    return { ...diagnosis, findings: [...group, ...followers] };
  });
}

function ownerOf(indirect: Finding, groups: Finding[][]): number {
  const holders = groups.map((group) => group.filter((root) => root.leak?.indirectBytes));
  const sameCall = holders.findIndex((group) => group.some((root) => root.call === indirect.call));
  return sameCall >= 0
    ? sameCall
    : Math.max(
        0,
        holders.findIndex((group) => group.length > 0),
      );
}

function keyOf(finding: Finding, code: StudentCode): string {
  const [allocated] = code.linesIn(finding.stack);
  const [lost] = code.linesIn(finding.leak?.loss?.stack);
  const callee = functionIn(finding.call) ?? finding.call;
  if (finding.leak?.loss?.deletedAs) return `leak through ${finding.leak.loss.deletedAs}`;
  if (callee === undefined) return `leak ${siteOf(lost ?? allocated)}`;
  if (isMadeByConstructor(finding, code)) return `leak ${siteOf(allocated)}`;
  return `leak ${spellingOf(callee)} ${isMadeByTheCall(finding, code) ? "made" : "given"}`;
}

function explain(key: string, group: NonEmpty<Finding>, code: StudentCode): Diagnosis {
  const [first] = group;
  const loss = first.leak?.loss;
  const places = group.flatMap((finding) => {
    const owner = isMadeByConstructor(finding, code) ? code.linesIn(finding.stack).slice(1) : [];
    const allocated = [...code.pin(finding.stack, "allocated here"), ...code.pin(owner, "for the object made here")];
    const lost = finding.leak?.loss ? code.pin(finding.leak.loss.stack, lossNote(finding.leak.loss)) : [];
    const startsAtNew = finding.leak?.loss?.how === "out-of-scope" && isTemporary(finding, code);
    return startsAtNew ? [...allocated, ...lost] : [...lost, ...allocated];
  });
  // The call may be the lab's own, such as a library's destructor, and then its name tells the student nothing.
  const callee = functionIn(first.call);
  const where = code.pinDefinition(callee)[0] ? callee : (blamed(places[0], undefined) ?? callee);
  const isPinned = !first.call || isMadeByTheCall(first, code) || code.linesIn(loss?.stack).length > 0;
  // The function that allocated a block is not thereby the one that lost it.
  const isUnplaced = !first.call && code.linesIn(loss?.stack).length === 0;
  const title = isUnplaced && where ? `memory leak of blocks from ${where}` : titled("memory leak", where);
  return {
    key,
    title: loss?.deletedAs ? titled("non-virtual destructor", loss.deletedAs) : title,
    status: "leak",
    symptom: "memory leak",
    explanation: sentences(
      `${isUnplaced ? "The program" : actor(places[0], first.call)} loses ${amountOf(group)}.`,
      loss && !loss.deletedAs && lossSentence(loss, code),
    ),
    advice: adviceFor(first, code),
    places: distinctPlaces(isPinned ? places : [...code.pinDefinition(where), ...places]),
    findings: group,
  };
}

function amountOf(group: NonEmpty<Finding>): string {
  const sum = (field: "bytes" | "blocks" | "indirectBytes") =>
    group.reduce((total, finding) => total + (finding.leak?.[field] ?? 0), 0);
  const { subject } = group[0];
  const type = subject && group.every((finding) => finding.subject === subject) ? ` (${quote(subject)})` : "";
  const more =
    sum("indirectBytes") > 0 ? `, and ${plural(sum("indirectBytes"), "byte")} more that only it pointed at` : "";
  return `${plural(sum("bytes"), "byte")} in ${plural(sum("blocks"), "block")}${type}${more}`;
}

function lossNote({ how, outlivedBy }: PointerLoss): string {
  if (how === "holder-freed") return "the block that points at it is released here";
  return `${outlivedBy ? "a pointer to it" : "the last pointer"} ${how === "overwritten" ? "is overwritten" : "goes out of scope"} here`;
}

function lossSentence({ how, holder, outlivedBy }: PointerLoss, code: StudentCode): string {
  const pointer = `${outlivedBy ? "A pointer to it" : "The last pointer to it"}${holder === null ? "" : `, ${quote(holder)},`}`;
  const went = {
    overwritten: "was overwritten",
    "holder-freed": "was inside a block that was released",
    "out-of-scope": "went out of scope",
  }[how];
  const [later] = code.linesIn(outlivedBy?.stack.slice(0, 1));
  return sentences(
    `${pointer} ${went}.`,
    later &&
      outlivedBy?.holder != null &&
      `${quote(outlivedBy.holder)} still pointed at it then, but that was lost too.`,
  );
}

function adviceFor(finding: Finding, code: StudentCode): string {
  const { release, released } = termsFor(code.language, finding);
  if (finding.kind === "Leak_PossiblyLost") {
    return `Only a pointer into the middle of the block is left. Keep the pointer to its start, and ${release} that.`;
  }
  const { how, deletedAs } = finding.leak?.loss ?? {};
  if (deletedAs !== undefined) {
    return `The object that owned it was deleted through a pointer to ${quote(deletedAs)}, whose destructor is not virtual, so the destructor of the derived class never ran. Make the destructor of ${quote(deletedAs)} virtual.`;
  }
  if (finding.stack.some((frame) => /\b(make|allocate)_shared\b|__shared_ptr_emplace/.test(frame.function))) {
    return "Objects that hold `shared_ptr`s to each other in a ring keep each other alive. If these do, make one link of the ring a `weak_ptr`, or reset it when you are done.";
  }
  if (how !== "overwritten" && isMadeByConstructor(finding, code)) {
    return `A constructor allocated it, so the destructor must ${release} it, and so must an assignment that replaces it.${mayInherit(code) ? " If the destructor does, check that it runs: deleting through a pointer to a base class needs a virtual destructor there." : ""}`;
  }
  if (how === "holder-freed") {
    return `When a block is ${released}, what it points at is not: ${release} that first, or link it in elsewhere.`;
  }
  if (how === undefined && !finding.call) {
    return `The line that allocated it is known, but not the one that lost it. Check each place that unlinks or replaces such a block, and the code that should ${release} them all at the end.`;
  }
  if (how !== "overwritten" && isTemporary(finding, code)) {
    return `A block that nothing points at can never be ${released}. Whatever you allocate, even a temporary helper, must be ${released} or handed on before the function returns.`;
  }
  if (how === "out-of-scope") {
    return `When a pointer goes out of scope, what it points at is not ${released}. If the block is finished with, ${release} it first; if not, hand the pointer on.`;
  }
  return finding.leak?.loss?.wasNeverLinked || how === undefined
    ? `A block is not ${released} when the pointer to it changes. If it is finished with, ${release} it first; if not, keep a pointer to it.`
    : `Unlinking a block does not ${release} it. If it is finished with, ${release} it while you still have a pointer to it; if not, link it in first.`;
}

/** The function that lost it also made it. */
function isTemporary(finding: Finding, code: StudentCode): boolean {
  if (finding.call) return isMadeByTheCall(finding, code);
  const [lost] = code.linesIn(finding.leak?.loss?.stack);
  return lost === undefined || lost.function === code.linesIn(finding.stack)[0]?.function;
}

function isMadeByTheCall({ stack, call }: Finding, code: StudentCode): boolean {
  const callee = spellingOf(functionIn(call) ?? "");
  return code.linesIn(stack).some((frame) => spellingOf(functionIn(frame.function) ?? "?") === callee);
}

function isMadeByConstructor({ stack }: Finding, code: StudentCode): boolean {
  return /\b(\w+)::\1\b(?!::)|^new |\bconstructor\b/.test(code.linesIn(stack)[0]?.function ?? "");
}

function mayInherit({ sources, given, routines }: StudentCode): boolean {
  const inherits = /\b(virtual|extends)\b|:\s*public\s+\w/;
  return (
    !routines.some(({ source }) => source.owner) || [...sources, ...given].some((file) => inherits.test(codeOnly(file)))
  );
}
