/** `npm run test:thorough` also runs the slow variants, which would take CI past fifteen minutes. */
export const isThorough = Boolean(process.env.THOROUGH);

/** All the items in a thorough run, and otherwise those that stand for the rest. */
export const thinned = <T>(items: T[], isUsual: (item: T, index: number) => boolean) =>
  items.filter((item, index) => isThorough || isUsual(item, index));
