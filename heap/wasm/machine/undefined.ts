// Undefined behaviour that Valgrind would pass. It is a warning, and the program goes on as it would there.
// The compiler adds the checks, and runtime/undefined.c passes on those that fail.
import { type Finding, type Frame, MAX_ERRORS, siteOf } from "../../core/findings.js";
import type { Doubt } from "../../core/run.js";
import { SITE_IN_PROGRAM } from "../instrument/hooks.js";
import { POINTER_SIZED, type Sources } from "../types.js";
import { depth, siteAt, tracer } from "./call-stack.js";
import { layout, readText, words } from "./memory.js";
import { setBytes } from "./shadow.js";
import { frameAt, functionAt } from "./symbols.js";
import { locals } from "./variables.js";

/** A size_t from here on is taken for a small negative number, which behaves alike on both machines. */
const NEGATIVE = 0xf0000000n;

export let warnings: Finding[] = [];
/** Where a size_t first needed more than its 4 bytes. */
export let outgrown: Doubt | undefined;

let sources: Sources["submitted"] = [];
const warnedSites = new Set<number>();

export function resetWarnings({ submitted }: Sources): void {
  sources = submitted.filter(({ vendored }) => !vendored);
  [warnings, outgrown] = [[], undefined];
  warnedSites.clear();
}

/** `about` points at the operands' types. Returns whether this check need not be heard from again. */
export function checkFailed(signCode: number, about: number, left: number, right: number, unset: number): boolean {
  const sign = String.fromCharCode(signCode);
  const place = unset === 0 ? ownFrame() : undefined;
  const [first, second] = [typeAt(about), typeAt(about + 4)];
  const [a, b] = [integerOf(left, sign === "[" ? second : first), sign === "<" ? integerOf(right, second) : 0n];
  if (!place || a === undefined || b === undefined) return false;
  const isTooFar = b < 0 || b >= first.bits;
  if (sign === "[") warn(`Index ${a} is outside an array of type \`${first.name}\``);
  else if (sign === "=" && a < 0 && a > -NEGATIVE) return false;
  else if (sign === "=" || (first.isSize && b > 0 && b < 64)) noteOutgrown(place);
  else if (isTooFar) warn(`Bad shift: ${a} is shifted by ${b} places, and \`${first.name}\` has ${first.bits} bits`);
  else if (first.isSigned) {
    // Code that is right on every compiler moves a 1 into the sign, or doubles a negative number.
    if (a << b >= -(1n << BigInt(first.bits - 1)) && a << b < 1n << BigInt(first.bits)) return false;
    warn(`Signed integer overflow: ${a} << ${b} does not fit in ${first.bits === 32 ? "an `int`" : "64 bits"}`);
  }
  return true;
}

/** `operation` counts +, - and * from 1. `bits` is 0 for a size_t. Returns whether it was taken note of. */
export function overflowed(operation: number, bits: number, a: bigint, b: bigint): boolean {
  const place = warnedSites.has(ownSite()) ? undefined : ownFrame();
  if (!place || bits > 64) return false;
  const sign = " +-*"[operation];
  if (bits > 0)
    warn(`Signed integer overflow: ${a} ${sign} ${b} does not fit in ${bits === 32 ? "an `int`" : "64 bits"}`);
  else if (sign === "+" && [a, b].some((each) => BigInt.asUintN(32, each) >= NEGATIVE)) return false;
  else noteOutgrown(place);
  return true;
}

function noteOutgrown({ file, line }: Frame): void {
  outgrown ??= { why: "size_t", file, line };
}

/** `what` is a container's name, or else the name of a function that needs an element. */
export function badIndex(what: string, index: number, size: number, unset: number): void {
  const place = unset === 0 && !warnedSites.has(ownSite()) ? ownFrame() : undefined;
  if (!place) return;
  const line = sources.find(({ name }) => name === place.file)?.text.split("\n")[(place.line ?? 0) - 1] ?? "";
  // `&v[v.size()]` is an old way to say where a vector ends.
  if (index === size && /(?<![&\w)\]]\s?)&\s*[\w.>-]+\[/.test(line)) return;
  warn(
    /::.*::/.test(what)
      ? `\`${what}()\` is called when there are no elements`
      : `Index ${index | 0} is outside a \`${what}\` of size ${size}`,
  );
}

/** For bytes that still hold their value, and that the program has no more right to. */
export function usedExpired(address: number): void {
  if (warnedSites.has(ownSite())) return;
  if (address >= layout.heapStart) {
    // The vector itself moves its elements, and fills its room again.
    if (functionAt(siteAt(0)).owner === "submitted" && ownFrame())
      warn(
        "An iterator, pointer or reference is used past the size of its `std::vector`, where an element was removed",
      );
  } else if (!ownFrame()) return;
  else if (address >= layout.stackBottom) {
    const { name = "" } = locals().find((each) => address >= each.address && address < each.address + each.size) ?? {};
    warn(
      /^\w+$/.test(name)
        ? `The variable \`${name}\` is used after the end of the \`{ }\` that it was declared in`
        : "A temporary value is used after the end of the statement that made it",
    );
  } else if (!tracer.frames(tracer.here()).some((frame) => /^(exit|freopen)$/.test(frame.function)))
    warn("A standard stream is used after `fclose`");
}

function warn(message: string): void {
  const at = tracer.here();
  const stack = tracer.frames(at);
  warnedSites.add(ownSite());
  if (warnings.length === MAX_ERRORS) return;
  const shown = stack.slice(stack.findIndex(({ file }) => file !== null));
  if (warnings.some((each) => siteOf(each.stack[0]) === siteOf(shown[0]))) return;
  const finding = { message, stack: shown, details: [], count: 1, call: tracer.call(at) };
  warnings.push({ kind: "UndefinedBehaviour", cause: "undefined-behaviour", ...finding });
}

function ownSite(): number {
  for (let level = 0; level < depth(); level++) if (siteAt(level) & SITE_IN_PROGRAM) return siteAt(level);
  return 0;
}

/** The program's innermost line, if it is the student's. */
function ownFrame(): Frame | undefined {
  const frame = ownSite() === 0 ? undefined : frameAt(ownSite());
  return sources.some(({ name }) => name === frame?.file) ? frame : undefined;
}

interface IntegerType {
  name: string;
  bits: number;
  isSigned: boolean;
  isSize: boolean;
}

/** `at` holds the address of a description: two bytes for the kind, two for the width and sign, and the name in quotes. */
function typeAt(at: number): IntegerType {
  const address = words[at >> 2] ?? 0;
  const info = (words[(address + 2) >> 2] ?? 0) >> (8 * ((address + 2) & 3));
  const written = readText(address + 4, 200);
  const name = /'([^']*)'/.exec(written)?.[1] ?? written;
  return { name, bits: 1 << ((info >> 1) & 7), isSigned: (info & 1) === 1, isSize: POINTER_SIZED.test(written) };
}

/** A value of more than 32 bits is passed by its address. Undefined if it is not set. */
function integerOf(word: number, { bits, isSigned }: IntegerType): bigint | undefined {
  if (bits > 32 && setBytes(word, bits / 8) < bits / 8) return undefined;
  const parts = bits > 32 ? [...words.subarray(word >> 2, (word >> 2) + bits / 32)] : [word];
  const value = parts.reduceRight((high, part) => (high << 32n) | BigInt(part >>> 0), 0n);
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
