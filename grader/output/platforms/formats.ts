import { withoutHidden } from "../../result/hidden.js";
import type { Format } from "../terminal/format.js";

/** Each is given the whole result, and keeps hidden cases from students in its own way. */
export const platformFormats: Record<string, Format> = {
  junit: {
    draws: false,
    async render(result, { showHidden }) {
      const entry = { name: result.lab, result: showHidden ? result : withoutHidden(result) };
      return (await import("./junit.js")).junitXml(result.lab, [entry]);
    },
  },
  gradescope: { draws: true, render: async (result) => (await import("./gradescope.js")).gradescopeResults(result) },
  prairielearn: {
    draws: true,
    render: async (result) => (await import("./prairielearn.js")).prairieLearnResults(result),
  },
  classroom50: {
    draws: false,
    render: async (result, { lab }) => (await import("./classroom50.js")).classroom50Result(result, lab),
  },
  autolab: { draws: true, render: async (result) => (await import("./autolab.js")).autolabOutput(result) },
};

/** These grade a stranger's program next to the hidden cases, so they insist on a sandbox. */
export function isCourseFormat(name: string): boolean {
  return name !== "junit" && Object.hasOwn(platformFormats, name);
}
