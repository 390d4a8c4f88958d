/** Declarations for the globals that guest/built-ins.ts gives a program. */
export const ambientTypes = `declare const console: Record<
  | "log" | "info" | "debug" | "dir" | "table" | "group" | "groupEnd" | "clear"
  | "error" | "warn" | "trace" | "assert" | "count" | "countReset" | "time" | "timeLog" | "timeEnd",
  (...values: unknown[]) => void
>;
declare const process: {
  argv: string[];
  exit(status?: number): never;
  stdout: { write(text: string): void };
  stderr: { write(text: string): void };
};
declare function require(name: "fs" | "node:fs"): typeof import("node:fs");
declare module "node:fs" {
  export function readFileSync(file: 0 | string, encoding?: "utf8" | "utf-8"): string;
}
declare module "fs" {
  export * from "node:fs";
}
`;
