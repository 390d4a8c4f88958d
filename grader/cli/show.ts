// How `grade`, `memcheck` and `run` print what they found.
import { isFault } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import type { CheckOptions } from "../grade.js";
import { colorWanted } from "../output/terminal/color.js";
import { printable } from "../output/terminal/printable.js";
import type { MemcheckResult } from "../result/result.js";
import type { Viewer } from "../serve/open.js";
import { asJson } from "./options.js";

export interface ShowFlags {
  format: string;
  verbose?: boolean;
  open?: boolean;
  watch?: boolean;
}

/** Gives `use` the browser, under `--open`. */
export async function withViewer<T>(flags: ShowFlags, use: (viewer?: Viewer) => Promise<T>): Promise<T> {
  const { format, open, watch = false } = flags;
  if (watch && format !== "text" && format !== "gcc") {
    const instead = format === "html" ? " For a page that follows each save, give --open." : "";
    throw new NotGraded(`--watch shows text. Leave out --format ${format}.${instead}`);
  }
  const viewer = open ? await (await import("../serve/open.js")).openViewer(watch) : undefined;
  return use(viewer).finally(viewer?.close);
}

/** What must be recorded for the pictures that will be shown. */
export function recordingFor({ format, open }: ShowFlags): Pick<CheckOptions, "record" | "stepThrough"> {
  const isPage = open === true || format === "html";
  return { record: isPage || format === "text", stepThrough: isPage };
}

/** Shows a run that has no score. Returns the exit status: 0 clean, 1 findings or a crash, 2 not run. */
export async function showSingleRun(
  result: MemcheckResult,
  { format, verbose }: ShowFlags,
  pathOf: (name?: string) => string,
  viewer?: Viewer,
): Promise<number> {
  const page = async () => (await import("../output/pages/memcheck-page.js")).renderMemcheckPage(result);
  if (format === "gcc") await showProblems(result, pathOf, result.notes ?? []);
  else if (format === "text") {
    const { renderMemcheckText } = await import("../output/terminal/memcheck-text.js");
    process.stdout.write(renderMemcheckText(result, { color: colorWanted(), verbose }));
  } else process.stdout.write(format === "json" ? asJson(result) : await page());
  viewer?.show(await page());
  return result.ending === null ? 2 : Number(isFaulty(result));
}

/** Standard output has the problems alone. `remarks` are for a person who looks on. */
export async function showProblems(
  result: Pick<MemcheckResult, "mistakes" | "diagnostics" | "sources">,
  pathOf: (name?: string) => string,
  remarks: string[],
): Promise<void> {
  process.stdout.write((await import("../output/gcc.js")).renderProblems(result, pathOf));
  process.stderr.write(printable(remarks.map((remark) => `${remark}\n`).join("")));
}

export function isFaulty({ ending, findings }: Pick<MemcheckResult, "ending" | "findings">): boolean {
  return ending?.kind !== "exited" || findings.some(isFault);
}
