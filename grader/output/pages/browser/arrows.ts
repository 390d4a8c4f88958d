import { shape } from "./dom.js";
import { BOX_HEIGHT, type Place } from "./layout.js";

/** From the top of a block to the middle of its values. */
export const VALUE_Y = 30;
const HEAD = 7;
const SAMPLES = 32;

export interface ArrowEnds {
  from: Place;
  cell: number;
  to: Place;
  /** The cell pointed at, when the pointer is not to the start of the block. */
  toCell: number | undefined;
}

/** A cubic curve from the holder's dot: two control points and the tip. It may first go straight down by `stem`. */
type Curve = [x1: number, y1: number, x2: number, y2: number, x: number, y: number, stem?: number];

/** Takes the first route that passes over the fewest of the blocks in view. */
export function arrowShape(ends: ArrowEnds, inView: Place[], look: string): SVGElement {
  const [x, y] = [middleOf(ends.from, ends.cell), ends.from.y + VALUE_Y];
  const obstacles = inView.filter((place) => place !== ends.from && place !== ends.to);
  const [x1, y1, x2, y2, tipX, tipY, stem = 0] = routes(ends, x, y)
    .map((curve) => ({ curve, hits: collisions(x, y + (curve[6] ?? 0), curve, obstacles) }))
    .reduce((best, next) => (next.hits < best.hits ? next : best)).curve;

  // The head is a shape of its own, because a marker cannot take its line's colour in every browser.
  const angle = Math.atan2(tipY - y2, tipX - x2);
  const [endX, endY] = [tipX - HEAD * Math.cos(angle), tipY - HEAD * Math.sin(angle)];
  const transform = `translate(${tipX} ${tipY}) rotate(${(angle * 180) / Math.PI})`;
  return shape(
    "g",
    { class: `arrow ${look}` },
    shape("path", { d: `M${x} ${y}v${stem}C${x1} ${y1} ${x2} ${y2} ${endX} ${endY}` }),
    shape("polygon", { points: "0,0 -10,-4.5 -10,4.5", transform }),
  );
}

export function middleOf({ x, edges }: Place, cell: number): number {
  return x + ((edges[cell] ?? 0) + (edges[cell + 1] ?? 0)) / 2;
}

/** The plainest first. */
function routes({ from, cell, to, toCell }: ArrowEnds, x: number, y: number): Curve[] {
  const ahead = to.x > from.x + from.width;
  const leavesRight = ahead && toCell === undefined && cell === from.edges.length - 2;
  const [left, right, bottom] = [to.x - 2, to.x + to.width + 2, to.y + BOX_HEIGHT + 2];
  const aim = (usual: number): number => (toCell === undefined ? usual : middleOf(to, toCell));

  if (to.y === from.y) {
    // A longer arrow dips deeper and lands further in, so that two arrows to one block stay apart.
    const reach = Math.min(1, Math.abs(to.x - from.x) / 600);
    const end = aim(ahead || to === from ? left + 10 + 22 * reach : right - 10 - 22 * reach);
    const depth = bottom + 26 + 30 * reach;
    const under: Curve = [x, depth, end - (ahead ? 16 : 0), depth, end, bottom];
    if (leavesRight) return [[x + 10, y, left - 12, y, left, y], under];
    // A back link runs higher than an onward one, so that a doubly linked pair shows two arrows.
    const leavesLeft = right < from.x && cell === 0 && toCell === undefined;
    return leavesLeft ? [[x - 16, y, right + 30, y - 14, right, y - 14], under] : [under];
  }

  const downwards = to.y > from.y;
  const [endX, endY, bend] = downwards ? [aim(to.x + to.width / 2), to.y - 2, 38] : [aim(left + 20), bottom, -38];
  const sideY = to.y + VALUE_Y + (downwards ? -12 : 9);
  const sideways: Curve[] = leavesRight ? [[x + 48, y, left - 40, sideY, left, sideY]] : [];
  const direct: Curve = [x, y + bend, endX + (x - endX) * 0.2, endY - bend * 0.8, endX, endY];
  const away = Math.sign(endX - x) || 1;
  const detours = [0, 50, 100, 160, -80, -160].map(
    (swing): Curve => [
      endX + swing * away,
      y + bend,
      endX + swing * away * 0.6,
      y + bend * 0.4,
      endX,
      endY,
      bend * 0.6,
    ],
  );
  // Past a block that lies between the two, and in at the target's side.
  const bypasses = [30, 60, 100].flatMap((swing): Curve[] => [
    [Math.max(x, right) + swing, y + bend, right + swing, sideY - bend / 4, right, sideY],
    [Math.min(x, left) - swing, y + bend, left - swing, sideY - bend / 4, left, sideY],
  ]);
  const isNextLevel = downwards && to.y - from.y < BOX_HEIGHT * 2.2;
  return [
    ...(isNextLevel ? [] : sideways),
    direct,
    ...(toCell === undefined ? bypasses.sort((a, b) => Math.abs(a[0] - x) - Math.abs(b[0] - x)) : []),
    ...detours,
  ];
}

function collisions(x0: number, y0: number, [x1, y1, x2, y2, x3, y3]: Curve, obstacles: Place[]): number {
  let hits = 0;
  for (let sample = 1; sample < SAMPLES; sample++) {
    const [t, u] = [sample / SAMPLES, 1 - sample / SAMPLES];
    const at = (a: number, b: number, c: number, d: number): number =>
      u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
    const [x, y] = [at(x0, x1, x2, x3), at(y0, y1, y2, y3)];
    const covers = (box: Place): boolean =>
      x > box.x - 6 && x < box.x + box.width + 6 && y > box.y - 6 && y < box.y + BOX_HEIGHT + 2;
    if (x < 0 || obstacles.some(covers)) hits++;
  }
  return hits;
}
