import { shape } from "./dom.js";
import { BOX_HEIGHT, type CellPlace, type Place, VALUE_Y } from "./layout/figure.js";

const HEAD = 7;
const SAMPLES = 32;
/** No route strays further than this from the rectangle between its ends. */
const REACH = 170;

export interface ArrowEnds {
  from: Place;
  cell: CellPlace;
  to: Place;
  /** The cell pointed at, when the pointer is not to the start of the block. */
  toCell: CellPlace | undefined;
}

/** A cubic curve from the holder's dot: two control points and the tip. It may first go straight down by `stem`. */
type Curve = [x1: number, y1: number, x2: number, y2: number, x: number, y: number, stem?: number];

/** Takes the first route that passes over the fewest of the blocks in view. */
export function arrowShape(ends: ArrowEnds, inView: Place[], look: string): SVGElement {
  const { from, cell, to } = ends;
  const [x, y] = [from.x + cell.valueX, from.y + cell.valueY];
  const isNear = (box: Place): boolean =>
    box.x < Math.max(x, to.x + to.width) + REACH &&
    box.x + box.width > Math.min(x, to.x) - REACH &&
    box.y < Math.max(y, to.y) + REACH &&
    box.y + box.height > Math.min(y, to.y) - REACH;
  const obstacles = inView.filter((place) => place !== from && place !== to && isNear(place));
  let best = { curve: [x, y, x, y, x, y] as Curve, hits: Infinity };
  for (const curve of routes(ends, x, y)) {
    const hits = collisions(x, y + (curve[6] ?? 0), curve, obstacles);
    if (hits < best.hits) best = { curve, hits };
    if (hits === 0) break;
  }
  const [x1, y1, x2, y2, tipX, tipY, stem = 0] = best.curve;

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

/** The plainest first. */
function routes({ from, cell, to, toCell }: ArrowEnds, x: number, y: number): Curve[] {
  if (from.isInTree && to.isInTree && to.y !== from.y && !toCell) return [branch(x, y, to)];
  const ahead = to.x > from.x + from.width;
  const leavesRight = ahead && !toCell && cell.x + cell.width === from.width;
  const [left, right, bottom] = [to.x - 2, to.x + to.width + 2, to.y + to.height + 2];
  const aim = (usual: number): number => (toCell ? to.x + toCell.valueX : usual);
  if (toCell && toCell.y > 0) {
    const cellY = to.y + toCell.valueY;
    return [
      x < left
        ? [x + 40, y, left - 40, cellY, to.x + toCell.x, cellY]
        : [x, y + 40, right + 60, cellY, to.x + toCell.x + toCell.width, cellY],
    ];
  }

  // A table is entered at its side, near its top.
  if (ahead && to.height > BOX_HEIGHT && !toCell && !leavesRight && y < bottom && y > to.y)
    return [[x, y + 46, left - 40, y + 40, left, Math.min(y + 34, bottom - 12)]];

  if (to.y + VALUE_Y === y) {
    // A longer arrow dips deeper and lands further in, so that two arrows to one block stay apart.
    const reach = Math.min(1, Math.abs(to.x - from.x) / 600);
    const end = aim(ahead || to === from ? left + 10 + 22 * reach : right - 10 - 22 * reach);
    const depth = bottom + 26 + 30 * reach;
    const under: Curve = [x, depth, end - (ahead ? 16 : 0), depth, end, bottom];
    if (leavesRight) return [[x + 10, y, left - 12, y, left, y], under];
    // A back link runs higher than an onward one, so that a doubly linked pair shows two arrows.
    const leavesLeft = right < from.x && cell.x === 0 && !toCell;
    return leavesLeft ? [[x - 16, y, right + 30, y - 14, right, y - 14], under] : [under];
  }

  const downwards = to.y > y - VALUE_Y;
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
  const isNextLevel = downwards && to.y - y < BOX_HEIGHT * 1.6 && !leavesRight;
  return [
    ...(isNextLevel ? [] : sideways),
    direct,
    ...(toCell === undefined ? bypasses.sort((a, b) => Math.abs(a[0] - x) - Math.abs(b[0] - x)) : []),
    ...detours,
  ];
}

/** Straight to the side of the node that faces the holder, which leaves its middle to the tags. */
function branch(x: number, y: number, to: Place): Curve {
  const isDown = to.y > y;
  const endX = to.x + to.width * (x > to.x + to.width / 2 ? 0.64 : 0.38);
  const endY = isDown ? to.y - 2 : to.y + to.height + 2;
  // A link to the parent bows out, so that it does not lie on the link down.
  const [midX, midY] = [(x + endX) / 2 + (isDown ? 0 : 22), (y + endY) / 2];
  return [midX, midY, midX, midY, endX, endY];
}

function collisions(x0: number, y0: number, [x1, y1, x2, y2, x3, y3]: Curve, obstacles: Place[]): number {
  let hits = 0;
  for (let sample = 1; sample < SAMPLES; sample++) {
    const [t, u] = [sample / SAMPLES, 1 - sample / SAMPLES];
    const at = (a: number, b: number, c: number, d: number): number =>
      u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
    const [x, y] = [at(x0, x1, x2, x3), at(y0, y1, y2, y3)];
    const covers = (box: Place): boolean =>
      x > box.x - 6 && x < box.x + box.width + 6 && y > box.y - 6 && y < box.y + box.height + 2;
    if (x < 0 || obstacles.some(covers)) hits++;
  }
  return hits;
}
