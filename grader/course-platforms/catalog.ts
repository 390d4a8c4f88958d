// What each course platform takes from heapgrade. Their code is loaded only when it is used.
// The sites that a class is downloaded from are listed in batch/download/recognise.ts.
import type { Bundler } from "../bundles/template.js";
import type { Format } from "../output/formats.js";

interface CoursePlatform {
  /** Its result for one submission. It is given the whole result, and keeps hidden cases from students in its own way. */
  format?: Format;
  /** The files that its bundle's entry point writes. The one that holds the score comes last. */
  resultFiles?: Record<string, Format["render"]>;
  bundler?(): Promise<Bundler>;
  /** Anyone can read its bundle. */
  isPublic?: true;
  /** Only staff see what its entry point prints. */
  hasPrivateLog?: true;
}

const gradescope: Format["render"] = async (result) =>
  (await import("./gradescope/results.js")).gradescopeResults(result);
const prairieLearn: Format["render"] = async (result) =>
  (await import("./prairielearn/results.js")).prairieLearnResults(result);
const classroom50: Format["render"] = async (result, lab) =>
  (await import("./classroom50/results.js")).classroom50Result(result, lab);

export const coursePlatforms: Record<string, CoursePlatform> = {
  gradescope: {
    format: { draws: true, render: gradescope },
    resultFiles: { "results.json": gradescope },
    bundler: async () => (await import("./gradescope/bundle.js")).gradescopeBundle,
    hasPrivateLog: true,
  },
  prairielearn: {
    format: { draws: true, render: prairieLearn },
    resultFiles: { "results.json": prairieLearn },
    bundler: async () => (await import("./prairielearn/bundle.js")).prairieLearnBundle,
  },
  classroom50: {
    format: { draws: false, render: classroom50 },
    resultFiles: {
      "release-body.md": async (result, lab) =>
        (await import("./classroom50/results.js")).classroom50Release(result, lab),
      "result.json": classroom50,
    },
    bundler: async () => (await import("./classroom50/bundle.js")).classroom50Bundle,
    isPublic: true,
  },
  autolab: { format: { draws: true, render: async (result) => (await import("./autolab.js")).autolabOutput(result) } },
  github: { bundler: async () => (await import("./github/bundle.js")).githubBundle },
  gitlab: { bundler: async () => (await import("./gitlab/bundle.js")).gitlabBundle },
};

export function platformsWith(part: keyof CoursePlatform): string[] {
  return Object.keys(coursePlatforms).filter((name) => coursePlatforms[name]?.[part]);
}
