import { type Finding, regionOf, siteOf } from "../../heap/core/findings.js";
import type { Place } from "../result/result.js";
import { spellingOf } from "../support/names.js";
import { quote } from "../support/words.js";
import { wordingOf } from "./causes.js";
import { actor, blamed, type Diagnosis, distinctPlaces, stackOf, termsFor, titled } from "./diagnosis.js";
import type { StudentCode } from "./student-code.js";

/** A memory error other than a leak, keyed by the line that must change. */
export function explainError(finding: Finding, call: string | undefined, code: StudentCode): Diagnosis {
  const { cause } = finding;
  const wording = wordingOf({ ...finding, subject: finding.subject ?? unsetField(finding, code) }, code.language);
  const fault = code.pin(finding.stack, wording.note);
  const freed = code.pin(
    stackOf(finding, "freed"),
    cause === "dead-variable" ? "its scope ended here" : `${termsFor(code.language, finding).released} here`,
  );
  const created = code.pin(stackOf(finding, "origin", "allocated"), creationNote(finding, code));
  const isGone = cause === "use-after-free" || cause === "double-free";
  if (isGone && fault.length === 0 && freed[0]) return danglingPointer(finding, freed[0], call, code);

  const origin = unsetDeclaration(finding, created[0], code) ?? created;
  const places =
    cause === "uninitialised" && (isFromHeap(finding) || origin !== created)
      ? [...origin, ...fault]
      : [...fault, ...(isGone && freed[0] ? [...freed, ...callers(finding, code)] : [...origin, ...freed])];
  const where = blamed(places[0], call);
  // All of a function's unset fields count as one mistake. So do all the uses of a block that is freed or too small.
  const source = isGone ? freed[0] : cause === "uninitialised" ? created[0] : undefined;
  const root = cause === "uninitialised" && isFromHeap(finding) ? undefined : siteOf(source ?? places[0]);
  const who = fault[0] ? actor(fault[0], call) : call ? `In checking ${quote(call)}, the lab's code` : "The lab's code";
  return {
    key: `${isGone ? "gone" : cause} ${root ?? spellingOf(where ?? "")}`,
    title: titled(wording.title, where),
    status: "memory-error",
    symptom: wording.title,
    explanation: `${who} ${wording.action}.`,
    advice: wording.advice,
    places: places[0] ? distinctPlaces(places) : code.pinDefinition(where),
    findings: [finding],
  };
}

/** When one line, as in a destructor, is both the release and the fault, the two lines that called it are shown instead. */
function callers(finding: Finding, code: StudentCode): Place[] {
  const [now, before] = [code.linesIn(finding.stack), code.linesIn(stackOf(finding, "freed"))];
  const fork = now.findIndex((line, index) => siteOf(line) !== siteOf(before[index]));
  if (fork < 1) return [];
  return [...code.pin(before.slice(fork), "first reached from here"), ...code.pin(now.slice(fork), "then from here")];
}

/** Valgrind knows no field names, but a test of heap bytes on a line with one field is a test of that field. */
function unsetField(finding: Finding, code: StudentCode): string | undefined {
  return finding.kind === "UninitCondition" && isFromHeap(finding) ? code.fieldAt(finding.stack) : undefined;
}

/** Valgrind gives only the line that opens an unset variable's function. With its name, the declaration can be found. */
function unsetDeclaration(finding: Finding, opening: Place | undefined, code: StudentCode): Place[] | undefined {
  if (finding.cause !== "uninitialised" || isFromHeap(finding) || code.language === "ts" || !opening) return undefined;
  const line = finding.subject && code.firstMention(finding.subject, opening);
  return line ? [{ ...opening, line, note: "declared here, with no value" }] : undefined;
}

function isFromHeap(finding: Finding): boolean {
  return regionOf(finding)?.storage === "heap";
}

function creationNote(finding: Finding, { language }: StudentCode): string {
  if (finding.cause === "dead-variable") return "the variable was made here";
  if (finding.cause !== "uninitialised") return "allocated here";
  return isFromHeap(finding) || language === "ts"
    ? "created here, and left unset"
    : "a local variable from here on is left unset";
}

/** The student's code released a block, and the lab's code used it afterwards. */
function danglingPointer(finding: Finding, freed: Place, call: string | undefined, code: StudentCode): Diagnosis {
  const { released, release, null: nullWord } = termsFor(code.language, finding);
  const through = finding.subject ? ` to ${quote(finding.subject)}` : "";
  return {
    key: `gone ${siteOf(freed)}`,
    title: titled("dangling pointer", blamed(freed, call)),
    status: "memory-error",
    symptom: "dangling pointer",
    explanation: `${actor(freed, call)} ${release}s a block but leaves a pointer to it, which the lab's code then ${
      finding.cause === "double-free" ? `${release}s again` : `follows${through}`
    }.`,
    advice: `Pointers to a ${released} block do not change by themselves. If the block should go, first make each of them point at another block or at ${nullWord}; if it belongs to the caller, leave it alone.`,
    places: [freed],
    findings: [finding],
  };
}
