// The variables that a step shows.
import { blockNear } from "../../core/address-space.js";
import type { CellValue } from "../../core/recording.js";
import type { Variable } from "../debug/debug-info.js";
import { isChar, type Pointer, type Type, WORD } from "../debug/types.js";
import { shadow } from "../machine/shadow.js";
import { type Boxes, keyAt } from "./boxes.js";
import { addressOf, type CallFrame, type PlacedVariable, wordAt } from "./call-frames.js";
import { plainValue, textAt } from "./text.js";

export type NamedValue = [name: string, value: CellValue];

/**
 * `boxed` has the boxes that an earlier run of the same input made, by key, with their names. A variable whose address
 * is taken later is so a box from the start, and a lab's variable is shown if it leads to what the student will get.
 */
export class VariableReader {
  constructor(
    private readonly boxes: Boxes,
    private readonly boxed: Map<string, string | null>,
  ) {}

  /** With `followReferences`, a variable always has its own value, never that of a pointer to its box. */
  inFrame(frame: CallFrame, variables: Variable[], followReferences = false): NamedValue[] {
    const { owner, at } = frame.position;
    const values: NamedValue[] = [];
    for (const variable of variables) {
      const placed = { variable, address: addressOf(variable, frame), frame };
      // Its initialiser is still running.
      if (variable.line === at.line && !shadow.isSet(placed.address, 1)) continue;
      const value = owner.isStudents ? this.ofStudent(placed, followReferences) : this.#ofLab(placed);
      if (!value || (value.kind === "plain" && value.text === "…")) continue;
      // An inner variable hides an outer one of the same name.
      const hidden = values.findIndex(([name]) => name === variable.name);
      values[hidden < 0 ? values.length : hidden] = [variable.name, value];
    }
    return values;
  }

  ofStudent(placed: PlacedVariable, followReferences = false): CellValue | undefined {
    const { variable, address, frame } = placed;
    const { type, name } = variable;
    if (type.kind === "opaque" || type.size === 0) return undefined;
    const isSmall = isPlain(type) || type.kind === "pointer";
    const hasBox = isSmall ? this.boxed.has(keyAt(address, type, frame)) : !isText(type, address);
    const box = hasBox ? this.boxes.forVariable(placed) : undefined;
    if (box && !(followReferences && isSmall)) return { kind: "pointer", block: box.id, offset: 0 };
    if (type.kind !== "pointer") return plainValue({ type, address });
    if (!shadow.isSet(address, WORD)) return { kind: "unset" };
    const target = type.target();
    if (type.form === "reference" && target?.kind === "opaque") return undefined;
    if (type.form === "reference" && target && isPlain(target))
      return plainValue({ type: target, address: wordAt(address) });
    const value = this.boxes.pointerTo(wordAt(address), target, name === "this" ? undefined : name);
    const isFollowed = followReferences && type.form === "reference" && target?.kind === "pointer";
    if (!isFollowed) return value.kind === "plain" && name === "this" ? undefined : value;
    return shadow.isSet(wordAt(address), WORD)
      ? this.boxes.pointerTo(wordAt(wordAt(address)), target.target())
      : { kind: "unset" };
  }

  #ofLab(placed: PlacedVariable): CellValue | undefined {
    const { variable, address } = placed;
    const own = this.#ifBoxed(address, variable.type);
    return own ?? (variable.type.kind === "pointer" ? this.#followed(address, variable.type) : undefined);
  }

  #followed(slot: number, type: Pointer): CellValue | undefined {
    if (!shadow.isSet(slot, WORD)) return undefined;
    const [address, target] = [wordAt(slot), type.target()];
    if (address === 0) return target?.kind === "struct" ? { kind: "null" } : undefined;
    const value = this.#ifBoxed(address, target);
    return (
      value ?? (type.form === "reference" && target?.kind === "pointer" ? this.#followed(address, target) : undefined)
    );
  }

  #ifBoxed(address: number, type: Type | undefined): CellValue | undefined {
    const key = this.boxes.keyOf(address, type) ?? "";
    if (!this.boxed.has(key)) return undefined;
    return this.boxes.pointerTo(address, type, blockNear(address) ? undefined : (this.boxed.get(key) ?? undefined));
  }
}

function isPlain({ kind }: Type): boolean {
  return kind === "scalar" || kind === "string";
}

function isText(type: Type, address: number): boolean {
  return (
    type.kind === "array" &&
    isChar(type.element) &&
    (!shadow.isSet(address, 1) || textAt(address, type.size) !== undefined)
  );
}
