// A null pointer is JavaScript's own null, so following one throws a TypeError. This turns it into a finding.
import { reportBadAccess } from "../core/bad-access.js";
import type { Layout, StructLayout } from "./layout.js";

const structsByField = new Map<string, StructLayout>();
let lastNull: Layout | null = null;

export function resetNullAccess(): void {
  lastNull = null;
}

export function noteMembers(layout: StructLayout): void {
  for (const member of layout.members)
    if (!layout.base?.members.includes(member)) structsByField.set(member.name, layout);
}

/** The error does not say what the null pointed to. The last null that was loaded is the best guess. */
export function noteNull(target: Layout): void {
  lastNull = target;
}

/** Whether the error was a use of a null pointer, in which case it has been reported. */
export function reportNullAccess(error: unknown): boolean {
  const match =
    error instanceof TypeError && /^Cannot (read|set) properties of null \(\w+ '(.*)'\)/.exec(error.message);
  if (!match) return false;
  const [, verb, key = ""] = match;
  const { address, size, subject } = locate(key);
  reportBadAccess(verb === "read" ? "read" : "write", address, size, { subject });
  return true;
}

function locate(key: string): { address: number; size: number; subject?: string } {
  for (const struct of [lastNull, structsByField.get(key)]) {
    const member = struct?.kind === "struct" && struct.members.find(({ name }) => name === key);
    if (member)
      return { address: member.offset, size: Math.min(8, member.layout.size), subject: `${struct.name}.${key}` };
  }
  const size = lastNull?.size ?? 8;
  const index = /^\d{1,3}$/.test(key) ? Number(key) : 0;
  return { address: Math.min(index * size, 4088), size: Math.min(8, size), subject: lastNull?.name };
}
