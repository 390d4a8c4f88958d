import type { Lab } from "../lab/lab.js";
import type { Result } from "../result/result.js";

/** A value of `--format`. */
export interface Format {
  /** Whether it draws the heap, so that failing runs must be recorded. */
  draws: boolean;
  /** Loads its code only when called. */
  render(result: Result, lab: Lab): Promise<string>;
}

/** Besides text, JSON and the course platforms'. Each shows all that it is given. */
export const formats: Record<string, Pick<Format, "render">> = {
  html: { render: async (result) => (await import("./pages/result-page.js")).renderResultPage(result) },
  junit: {
    render: async (result) => (await import("./junit.js")).junitXml(result.lab, [{ name: result.lab, result }]),
  },
};
