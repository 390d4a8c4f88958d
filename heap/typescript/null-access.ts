// A null pointer is JavaScript's own null, so following one throws a TypeError. This turns it into a finding.
import { reportBadAccess, reportBadJump } from "../core/bad-access.js";
import type { Layout, Member, StructLayout } from "./layout.js";

/** V8's messages for each way to follow null, then Firefox's and WebKit's. The group, if there is one, is the property that was wanted. */
const NULL_ACCESSES = [
  /^Cannot (?:read|set) properties of null(?: \(\w+ '(.*)'\))?/s,
  /^Cannot destructure (?:property '(.*?)' of )?'.*' as it is null/s,
  /^Cannot use 'in' operator to search for '(.*)' in null$/s,
  /^object null is not iterable| is not iterable \(cannot read property null\)$/,
  /^can't access property "?([^",]*)"?(?:, .* is| of) null$|^\S+ is null$/s,
  /^null is not an object(?: \(evaluating '.*?\.(\w+)(?:'\)$|\s*[-+*/]?=[^=]))?/s,
];

/** Firefox does not say whether it was a write. */
const WRITE = /^Cannot set|^null is not an object.*\w\s*=[^=]/s;

export const FUNCTION_POINTER = "function*";

const structsByField = new Map<string, StructLayout>();
let lastNull: Layout | typeof FUNCTION_POINTER | null = null;

export function resetNullAccess(): void {
  lastNull = null;
}

export function noteMembers(layout: StructLayout): void {
  for (const member of layout.members)
    if (!layout.base?.members.includes(member)) structsByField.set(member.name, layout);
}

export function isFieldName(name: string): boolean {
  return structsByField.has(name);
}

/** The error does not say what the null pointed to. The last null that was loaded is the best guess. */
export function noteNull(target: Layout | typeof FUNCTION_POINTER): void {
  lastNull = target;
}

/** Fails as `pointer[key]` does for a null pointer. `target` is its type, if that is known. */
export function followNull(target?: Layout, key = "", verb: "read" | "set" = "read"): never {
  if (target) noteNull(target);
  throw new TypeError(`Cannot ${verb} properties of null (at '${key}')`);
}

/** Whether the error was a use of a null pointer, in which case it has been reported. */
export function reportNullAccess(error: unknown): boolean {
  if (!(error instanceof TypeError) || typeof error.message !== "string") return false;
  const { message } = error;
  if (isCallOfNull(message)) {
    reportBadJump(0);
    return true;
  }
  const match = NULL_ACCESSES.map((pattern) => pattern.exec(message)).find(Boolean);
  if (!match) return false;
  const { address, size, subject } = locate(match[1] ?? "");
  reportBadAccess(WRITE.test(message) ? "write" : "read", address, size, { subject });
  return true;
}

/** V8 does not say that the callee was null, so this goes by the last null loaded, and rules out a misspelt method. */
function isCallOfNull(message: string): boolean {
  const match = lastNull === FUNCTION_POINTER && /(?:\.(\w+))? is not a function$/.exec(message);
  if (!match) return false;
  const [, name = "value"] = match;
  return name === "value" || memberCalled(name, structsByField.get(name))?.layout.name === FUNCTION_POINTER;
}

function locate(key: string): { address: number; size: number; subject?: string } {
  const target = lastNull === FUNCTION_POINTER ? null : lastNull;
  for (const struct of [target, structsByField.get(key)]) {
    const member = memberCalled(key, struct);
    if (member) {
      return { address: member.offset, size: Math.min(8, member.layout.size || 1), subject: `${struct?.name}.${key}` };
    }
  }
  const size = target?.size ?? 8;
  const index = /^\d{1,3}$/.test(key) ? Number(key) : 0;
  return { address: Math.min(index * size, 4088), size: Math.min(8, size), subject: target?.name };
}

function memberCalled(name: string, struct: Layout | null | undefined): Member | undefined {
  return struct?.kind === "struct" ? struct.members.find((member) => member.name === name) : undefined;
}
