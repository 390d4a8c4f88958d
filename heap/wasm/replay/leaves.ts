// Takes a value apart into the smallest ones that a picture shows.
import { blockAt } from "../../core/address-space.js";
import { isChar, type Member, type Struct, type Type } from "../debug/types.js";
import { bytes } from "../machine/memory.js";
import { shadow } from "../machine/shadow.js";
import { wordAt } from "./call-frames.js";
import { textAt } from "./text.js";

export interface Leaf extends Pick<Member, "type" | "bits"> {
  /** `key`, `position.x`, `[2]`, or "" for a lone value. */
  name: string;
  address: number;
}

/** The first `most` of them that lie before `end`. An array of characters that holds a string is one leaf. */
export function leavesOf(whole: Type, start: number, end: number, most: number, prefix = ""): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = ({ name, address, type, bits }: Leaf): void => {
    if (type.kind === "struct" || type.kind === "union") {
      for (const member of type.kind === "union" ? memberInUse(type, address) : type.members) {
        const dot = name && member.name ? "." : "";
        visit({ ...member, name: name + dot + member.name, address: address + member.offset });
      }
    } else if (type.kind === "array") {
      const { element } = type;
      const room = Math.floor((end - address) / (element.size || 1));
      const count = Math.min(type.count || room, room);
      if (isChar(element) && textAt(address, count) !== undefined) leaves.push({ name, address, type });
      else
        for (let index = 0; index < Math.min(count, most) && leaves.length < most; index++)
          visit({ name: `${name}[${index}]`, address: address + index * element.size, type: element });
    } else if (type.kind === "optional" && bytes[address + type.element.size] === 1)
      visit({ name, address, type: type.element });
    else if (address + (bits ? 1 : type.size) <= end) leaves.push({ name, address, type, bits });
  };
  visit({ name: prefix, address: start, type: whole });
  return leaves.slice(0, most);
}

/** A union does not say which it holds. A pointer to a block is the best sign, and then the most bytes written. */
function memberInUse({ members }: Struct, address: number): Member[] {
  const written = members.filter(({ type }) => shadow.isSet(address, type.size));
  const pointer = written.find(({ type }) => type.kind === "pointer" && blockAt(wordAt(address)) !== 0);
  const [largest] = written.filter(({ type }) => type.kind !== "pointer").sort((a, b) => b.type.size - a.type.size);
  const member = pointer ?? largest ?? members[0];
  return member ? [member] : [];
}
