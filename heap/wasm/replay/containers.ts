// Finds the elements of a standard container. It may be half built or damaged, so each step is checked and bounded.
import { alignedUp, type Container, WORD } from "../debug/types.js";
import { addressableBytes, shadow } from "../machine/shadow.js";
import { wordAt } from "./call-frames.js";

const MAX_TREE_HEIGHT = 64;

const word = (address: number, index: number): number => wordAt(address + index * WORD);
const isNode = (address: number): boolean => address !== 0 && shadow.isSet(address, WORD);

/** The addresses of the first `most`, in order. Undefined before the container is constructed. */
export function elementsOf({ layout, element }: Container, address: number, most: number): number[] | undefined {
  if (!shadow.isSet(address, (layout === "forward-list" ? 1 : 3) * WORD)) return undefined;
  const { size, alignment } = element;
  const found: number[] = [];
  const counted = (count: number, at: (index: number) => number): void => {
    for (let index = 0; index < Math.min(count, most); index++) found.push(at(index));
  };
  /** A node's value follows a header of so many bytes. */
  const chained = (first: number, link: number, header: number): void => {
    for (let node = first; isNode(node) && node !== address && found.length < most; node = word(node, link))
      found.push(node + alignedUp(header, alignment));
  };
  const inOrder = (node: number, depth: number): void => {
    if (!isNode(node) || depth > MAX_TREE_HEIGHT || found.length >= most) return;
    inOrder(word(node, 0), depth + 1);
    // After the links to left, right and parent comes a byte for the colour.
    if (found.push(node + alignedUp(3 * WORD + 1, alignment)) < most) inOrder(word(node, 1), depth + 1);
  };
  const begin = word(address, 0);
  if (layout === "vector") counted(Math.floor((word(address, 1) - begin) / size), (index) => begin + index * size);
  else if (layout === "bits") counted(word(address, 1), (index) => begin + (index >> 3));
  else if (layout === "list") chained(word(address, 1), 1, 2 * WORD);
  else if (layout === "forward-list") chained(begin, 0, WORD);
  else if (layout === "hash-table") chained(word(address, 2), 0, 2 * WORD);
  else if (layout === "tree") inOrder(word(address, 1), 0);
  else {
    // A deque has a table of equal pieces, the place of its first element in them, and its length.
    const perPiece = size < 256 ? Math.floor(4096 / size) : 16;
    counted(word(address, 5), (index) => {
      const place = word(address, 4) + index;
      return word(word(address, 1), Math.floor(place / perPiece)) + (place % perPiece) * size;
    });
  }
  return found.slice(0, most).filter((at) => addressableBytes(at, 1) === 1);
}
