import type { Points } from "../../result/class-result.js";

/** A score on the site's scale, to the two decimals that sites keep. */
export function scaled({ score, maxScore }: Points, outOf = maxScore): number {
  const exact = outOf === maxScore || maxScore === 0 ? score : (score * outOf) / maxScore;
  return Math.round(exact * 100 + 1e-7) / 100;
}

export const OTHER_MAXIMUM = "the score is from an earlier version of the lab, with another maximum";
