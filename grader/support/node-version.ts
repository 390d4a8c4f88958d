// This runs before anything else, on any Node from 12 on, so it must use nothing newer.

/** 21 to 22.7 cannot freeze the global object of a context. `engines` in package.json says the same. */
export const SUPPORTED_NODE = "Node 20.19 or a later 20, or Node 22.8 or later";

/** Why heapgrade cannot run on this version of Node, if it cannot. */
export function nodeProblem(version: string): string | undefined {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 8) || (major === 20 && minor >= 19)) return undefined;
  return `heapgrade needs ${SUPPORTED_NODE}, and this is Node ${version}. Install the LTS version from https://nodejs.org.`;
}
