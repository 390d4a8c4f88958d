// The diagram in words: for the caption, the stack, and anyone who cannot see it.
import type { BlockState, CellValue, RecordedCall } from "../../../../heap/core/recording.js";
import { type Blocks, cellAt, sameValue, variableValue } from "../../pictures/heap.js";
import type { Moment } from "./history.js";
import { framesOf } from "./stack.js";

const MAX_SENTENCES = 3;
const MAX_NAMES = 4;

type NameOf = (id: number) => string;

/** Where in the program the step is. `isOwn` if that is in the student's code. */
export function placeOf(now: Moment, earlier: Moment | undefined, isOwn: boolean, calls: RecordedCall[]): string {
  if (!isOwn) {
    const call = calls.findLast(({ before }) => before <= now.index);
    if (call?.before === now.index) return `Before ${call.label}`;
    return call?.after === now.index ? `After ${call.label}` : "In the lab's code";
  }
  const [was, is] = [earlier ? framesOf(earlier) : [], framesOf(now)];
  // A function's variables go out of scope in a step of their own, which is where most blocks are lost.
  if (is.length < was.length && is.at(-1)?.line !== now.at.line && now.faults.length === 0)
    return `As ${was.at(-1)?.name} returns`;
  return `${now.faults.length > 0 ? "On" : "After"} line ${now.at.line}`;
}

/** What the step did, the most serious first. */
export function narrate(now: Moment, earlier: Moment | undefined, nameOf: NameOf): string[] {
  const was = (block: BlockState): BlockState | undefined => earlier?.blocks.get(block.id);
  const onHeap = now.changed.filter((block) => block.storage === "heap");
  const became = (state: BlockState["state"]): BlockState[] =>
    onHeap.filter((block) => block.state === state && was(block)?.state !== state);
  const say = (blocks: BlockState[], one: string, many: string): string[] => {
    const names = blocks.map((block) => nameOf(block.id)).sort();
    if (names.length > MAX_NAMES) return [`${names.length} blocks ${many}.`];
    return names.length === 0 ? [] : [`${new Intl.ListFormat("en").format(names)} ${names.length > 1 ? many : one}.`];
  };
  const assignment = (name: string, value: CellValue): string =>
    `${name} ${value.kind === "pointer" ? "now points to" : "is now"} ${describe(value, now.blocks, nameOf)}.`;

  const written = now.changed.flatMap((block) =>
    block.cells.flatMap(({ name, value }) => {
      const old = was(block)?.cells.find((cell) => cell.name === name)?.value;
      return old && block.state !== "freed" && !sameValue(old, value)
        ? assignment(member(nameOf(block.id), name), value)
        : [];
    }),
  );
  const frames = framesOf(now);
  const before = earlier && framesOf(earlier)[frames.length - 1];
  const moved = (frames.at(-1)?.variables ?? []).flatMap(({ name, value, function: owner }) => {
    const old = before?.name === owner ? before.variables.find((variable) => variable.name === name) : undefined;
    const isReference = value.kind === "pointer" && nameOf(value.block) === name;
    return sameValue(old?.value, value) || isReference ? [] : assignment(name, value);
  });

  const unlinked = now.loose.flatMap((id) => (earlier?.loose.includes(id) ? [] : (now.blocks.get(id) ?? [])));

  return [
    ...say(unlinked, "comes loose here, and is never freed", "come loose here, and are never freed"),
    ...say(
      became("lost"),
      "is lost: the program can no longer reach it",
      "are lost: the program can no longer reach them",
    ),
    ...say(became("freed"), "was freed", "were freed"),
    ...say(became("live"), "was allocated", "were allocated"),
    ...(now.returned ? [`${frames.at(-1)?.name} returns ${describe(now.returned, now.blocks, nameOf)}.`] : []),
    ...written,
    ...moved,
    ...(now.printed ? ["It prints."] : []),
  ].slice(0, MAX_SENTENCES);
}

/** For the stack. A reference to a pointer variable is followed one step further. */
export function contents(name: string, value: CellValue, blocks: Blocks, nameOf: NameOf): string {
  const shown = (each: CellValue): string => (each.kind === "pointer" ? "→ " : "") + describe(each, blocks, nameOf);
  const target = value.kind === "pointer" ? blocks.get(value.block) : undefined;
  const referred = target?.state === "live" ? variableValue(target) : undefined;
  if (referred)
    return target?.name === name ? shown(referred) : `→ ${describe(value, blocks, nameOf)} ${shown(referred)}`;
  if (target?.name !== name || target.state !== "live") return shown(value);
  // The variable is the box, or a reference to it.
  const [only, ...more] = target.cells;
  return only?.name === "" && more.length === 0 ? shown(only.value) : target.type;
}

function describe(value: CellValue, blocks: Blocks, nameOf: NameOf): string {
  if (value.kind === "plain") return value.text;
  if (value.kind !== "pointer") return { unset: "never written", null: "null", wild: "a wild pointer" }[value.kind];
  const block = blocks.get(value.block);
  const name = nameOf(value.block);
  const cell = block?.cells[cellAt(block, value.offset) ?? -1];
  const target = cell ? member(name, cell.name) : value.offset ? `${name} + ${value.offset} bytes` : name;
  return block?.state === "freed" ? `${target} (${block.storage === "heap" ? "freed" : "out of scope"})` : target;
}

function member(owner: string, field: string): string {
  return field === "" || field.startsWith("[") ? owner + field : `${owner}.${field}`;
}
