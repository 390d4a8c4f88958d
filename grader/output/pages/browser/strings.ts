// A textbook writes a short string inside its node, wherever the characters really lie.
import type { BlockState, Cell, CellValue, Step } from "../../../../heap/core/recording.js";
import { linksOf } from "../../pictures/heap.js";

/** With its quotes. */
const MAX_LENGTH = 18;

export function withStringsInline(recorded: Step[]): Step[] {
  const steps = withCharactersJoined(recorded);
  const holders = holdersOfShortStrings(steps.flatMap(({ changed }) => changed));
  if (holders.size === 0) return steps;
  const latest = new Map<number, BlockState>();
  const inline = <Holder extends { value: CellValue }>(holder: Holder): Holder => {
    const { value } = holder;
    const string = value.kind === "pointer" && holders.has(value.block) ? latest.get(value.block) : undefined;
    if (!string) return holder;
    return { ...holder, value: string.state === "freed" ? { kind: "plain", text: "(freed)" } : textIn(string.cells) };
  };
  return steps.map((step) => {
    for (const block of step.changed) latest.set(block.id, block);
    const changed = [...new Set(step.changed.map(({ id }) => holders.get(id) ?? id))].flatMap((id) => {
      const block = latest.get(id);
      return block ? { ...block, cells: block.cells.map(inline) } : [];
    });
    return {
      ...step,
      changed,
      variables: step.variables.map(inline),
      returned: step.returned && inline({ value: step.returned }).value,
    };
  });
}

/** By the string's block. One that is lost, shared or walked through has a story of its own, and keeps its box. */
function holdersOfShortStrings(states: BlockState[]): Map<number, number> {
  const last = new Map(states.map((block) => [block.id, block]));
  const isShort = ({ storage, state, cells: [cell, ...more] }: BlockState): boolean =>
    storage === "heap" &&
    state !== "lost" &&
    more.length === 0 &&
    cell?.name === "" &&
    (stringIn(cell)?.length ?? Infinity) <= MAX_LENGTH;
  const holders = new Map<number, number>();
  const apart = new Set<number>();
  for (const { from, to, offset } of states.flatMap(linksOf)) {
    const string = last.get(to);
    if (!string || !isShort(string) || offset !== 0 || (holders.get(to) ?? from.id) !== from.id) apart.add(to);
    holders.set(to, from.id);
  }
  for (const id of apart) holders.delete(id);
  return holders;
}

/** Until an array of characters holds a string, it is recorded as a cell for each. One cell keeps the node's shape. */
function withCharactersJoined(steps: Step[]): Step[] {
  const keyOf = ({ type }: BlockState, name: string): string => `${type} ${name}`;
  const strings = new Set<string>();
  for (const { changed } of steps)
    for (const block of changed)
      for (const cell of block.cells) if (stringIn(cell)) strings.add(keyOf(block, cell.name));

  const join = (block: BlockState): BlockState => {
    const groups = new Map<string, Cell[]>();
    for (const cell of block.cells) {
      const array = cell.name.replace(/\[\d+]$/, "");
      const name = strings.has(keyOf(block, array)) ? array : cell.name;
      groups.get(name)?.push(cell) ?? groups.set(name, [cell]);
    }
    if (groups.size === block.cells.length) return block;
    return { ...block, cells: [...groups].map(([name, cells]) => ({ ...cells[0], name, value: textIn(cells) })) };
  };
  return strings.size === 0 ? steps : steps.map((step) => ({ ...step, changed: step.changed.map(join) }));
}

/** Characters with no zero after them get no closing quote. */
function textIn(cells: Cell[]): CellValue {
  if (cells.length === 1 && cells[0]) return cells[0].value;
  if (cells.every(({ value }) => value.kind === "unset")) return { kind: "unset" };
  const characters = cells.map(({ value }) => (value.kind === "plain" ? value.text.replace(/^'|'$/g, "") : "?"));
  return { kind: "plain", text: `"${characters.join("").replace(/\?{3,}$/, "???")}` };
}

function stringIn({ value }: Cell): string | undefined {
  return value.kind === "plain" && value.text.startsWith('"') ? value.text : undefined;
}
