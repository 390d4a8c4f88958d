import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, vi } from "vitest";
import { openSandbox } from "../../../grader/sandbox/sandbox.js";
import { folderOf } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";

export const isRoot = process.getuid?.() === 0;

/** A PATH whose bubblewrap fails as it does in a container without namespaces. */
export function pathWithoutNamespaces() {
  const folder = folderOf({ bwrap: "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2\nexit 1\n" });
  chmodSync(join(folder, "bwrap"), 0o755);
  chmodSync(folder, 0o755);
  return `${folder}${delimiter}${process.env.PATH}`;
}

export const isolating = lacks("g++") ? [] : [...(lacks("bwrap") ? [] : ["bubblewrap"]), ...(isRoot ? ["user"] : [])];
export const levels = lacks("g++") ? [] : [...isolating, "none"];

export async function sandboxAt(level: string) {
  if (level === "user") vi.stubEnv("PATH", pathWithoutNamespaces());
  const sandbox = await openSandbox(level === "none" ? "off" : "required").finally(vi.unstubAllEnvs);
  expect(sandbox.kind).toBe(level);
  return sandbox;
}

/** The processes whose command line or name holds `mark`. */
export const processesMarked = (mark: string) =>
  readdirSync("/proc").filter((id) => {
    try {
      return (
        /^\d+$/.test(id) &&
        ["cmdline", "comm"].some((file) => readFileSync(`/proc/${id}/${file}`, "latin1").includes(mark))
      );
    } catch {
      return false;
    }
  });
