import type { Finding } from "../../heap/core/findings.js";
import { siteOf } from "../../heap/core/findings.js";
import { isOpenFile, isUnreleased } from "../judge/reachable.js";
import { groupBy, type NonEmpty } from "../support/group-by.js";
import { plural, sentences } from "../support/words.js";
import { blamed, type Diagnosis, distinctPlaces, termsFor, titled } from "./diagnosis.js";
import type { StudentCode } from "./student-code.js";

/** For a lab that charges for blocks which are still reachable at exit: one diagnosis for each line that made some. */
export function explainReachable(findings: Finding[], code: StudentCode): Diagnosis[] {
  const kept = findings.filter(isUnreleased);
  const groups = groupBy(kept, ({ stack }) => `reachable ${siteOf(code.linesIn(stack)[0])}`);
  return [...groups].map(([key, group]) => {
    const places = distinctPlaces(group.flatMap(({ stack }) => code.pin(stack, "allocated here")));
    const where = blamed(places[0], undefined);
    const common = { key, status: "leak", findings: group } as const;
    if (group.some(isOpenFile)) {
      return {
        ...common,
        title: titled("file never closed", where),
        explanation:
          "A file that was opened here is still open when the program ends, and this lab takes points off for that. Close it on every path out, early returns too.",
        places: places.map((place) => ({ ...place, note: "opened here" })),
      };
    }
    const { release, released } = termsFor(code.language, group[0]);
    return {
      ...common,
      title: `memory${where ? ` from ${where}` : ""} is never ${released}`,
      explanation: sentences(
        `When the program ends, it still holds ${amountOf(group)}.`,
        `Nothing is lost, since a pointer still leads there, such as a global or static variable. But this lab takes points off for every block that is not ${released}.`,
        `Make sure that your clean-up code runs, and that it ${release}s every one.`,
      ),
      places,
    };
  });
}

function amountOf(group: NonEmpty<Finding>): string {
  const sum = (field: "bytes" | "blocks"): number => group.reduce((total, { leak }) => total + (leak?.[field] ?? 0), 0);
  return `${plural(sum("bytes"), "byte")} in ${plural(sum("blocks"), "block")}`;
}
