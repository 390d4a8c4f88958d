// Generated cases. Each export yields trials, smallest first, with the output that plain arrays give.
const FULL = [..."CDHS"].flatMap((suit) => [..."A23456789TJQK"].map((rank) => rank + suit));
const HANDS = [[], ["AC"], ["AC", "TH"], ["KS", "2D", "7H"], FULL];
const SEEDS = [1, 2, 2024];

export const fromArray = () => HANDS.map((cards) => trial([`Deck(${show(cards)})`], { a: cards }));

export const fromSeed = () => SEEDS.map((seed) => trial([`Deck(${seed})`], { a: shuffled(FULL, seed) }));

export const create = () => [
  ...HANDS.map((cards) => trial([`a = ${show(cards)}`, "create(a)"], { a: FULL })),
  trial(["a = [AC]", "drawAll(a)", "create(a)"], { a: FULL }),
];

export const shuffle = () =>
  HANDS.flatMap((cards) =>
    SEEDS.map((seed) => trial([`a = ${show(cards)}`, `shuffle(a, ${seed})`], { a: shuffled(cards, seed) })),
  );

export const copy = () => HANDS.map((cards) => trial([`a = ${show(cards)}`, "copy(a)"], { b: cards, a: cards }));

export const assign = () => [
  ...HANDS.flatMap((source) =>
    HANDS.slice(0, 4).map((target) =>
      trial([`a = ${show(source)}`, `b = ${show(target)}`, "assign(b, a)"], { b: source, a: source }),
    ),
  ),
  trial(["a = [AC]", "b = [TH]", "drawAll(b)", "assign(b, a)"], { b: ["AC"], a: ["AC"] }),
];

function shuffled(cards: string[], seed: number): string[] {
  const result = [...cards];
  let state = seed;
  for (let i = result.length - 1; i > 0; i--) {
    state = (state * 75 + 74) % 65537;
    const j = state % (i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

function trial(script: string[], decks: Record<string, string[]>) {
  const lines = Object.entries(decks).map(([name, cards]) => `${name}: ${show(cards)}\n`);
  const situations = script.some((line) => /\[\]|drawAll/.test(line)) ? ["empty deck"] : [];
  return { stdin: `${script.join("\n")}\n`, stdout: lines.join(""), situations };
}

function show(cards: string[]): string {
  return `[${cards.join(", ")}]`;
}
