/** These call heapgrade once for each submission. */
export const coursePlatforms = ["gradescope", "prairielearn", "classroom50"] as const;
/** The values of `grade lab pack --for`, besides `student`. The last two grade a whole class in CI. */
export const packTargets = [...coursePlatforms, "github", "gitlab"] as const;

export type CoursePlatform = (typeof coursePlatforms)[number];
export type PackTarget = (typeof packTargets)[number];
