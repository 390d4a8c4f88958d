// Everything but trees, left to right: a block stands after all that ever lead to it, and a table's chains beside their buckets.
// Blocks keep their places for as long as that picture stays tidy, and two that are never in view together may share one.
import { pointsBack } from "../../../pictures/heap.js";
import { type BlockHistory, type Edge, type Lifetime, lastUpTo, overlap } from "../history.js";
import { type Figure, figureOf, type Place, placed, VALUE_Y } from "./figure.js";
import { Order } from "./order.js";

const STRIDE = 42;
/** Under a row, for arrows that pass by other blocks. */
const UNDERPASS = 30;
const UNDER_BUCKET = 8;
/** A tangle, as after a sort or a rehash, is drawn afresh once no link has changed for this many steps. */
const QUIET_STEPS = 10;
/** A queue creeps to the right, so it is drawn afresh when more blocks have gone than this, and than are left. */
const MAX_GONE = 6;

export interface Arrangement {
  places: Map<number, Place>;
  width: number;
  height: number;
}

/** Steps that share one arrangement, and the links that it follows. */
interface Stretch extends Lifetime {
  edges: Edge[];
  arrangement?: Arrangement;
}

/** Blocks in a horizontal strip. `top` is from the strip's own. */
interface Band extends Lifetime {
  height: number;
  /** Where an arrow into its first block arrives. */
  valueY: number;
  members: { id: number; top: number; lines?: Parameters<typeof placed>[3] }[];
}

export class Chains {
  readonly #blocks: Map<number, BlockHistory>;
  readonly #figures: Map<number, Figure>;
  readonly #stretches: Stretch[] = [];

  /** `headroom` is what the variables that point to a block need above it. */
  constructor(
    blocks: BlockHistory[],
    allEdges: Edge[],
    private readonly headroom: (id: number) => number,
  ) {
    this.#blocks = new Map(blocks.map((block) => [block.id, block]));
    this.#figures = new Map(blocks.map((block) => [block.id, figureOf(block)]));
    const edges = allEdges.filter(
      ({ from, field, to }) => !pointsBack(field) && this.#blocks.has(from) && this.#blocks.has(to),
    );
    const changes = [...new Set(edges.flatMap(({ first, last }) => [first, last + 1]))].sort((a, b) => a - b);
    const end = Math.max(0, ...blocks.map(({ last }) => last));
    for (let first = 0; first <= end; first = (this.#stretches.at(-1) as Stretch).last + 1)
      this.#stretches.push(this.#stretchFrom(first, end, edges, changes));
  }

  arrangementAt(step: number, left: number, top: number): Arrangement {
    const stretch = this.#stretches[
      lastUpTo(
        this.#stretches.map(({ first }) => first),
        step,
      )
    ] as Stretch;
    stretch.arrangement ??= this.#arrange(stretch, left, top);
    return stretch.arrangement;
  }

  #stretchFrom(first: number, end: number, all: Edge[], changes: number[]): Stretch {
    const order = new Order();
    const buckets = new Map<number, string>();
    /** A link is untidy if it closes a ring, or leads to a block that stands beside another bucket. */
    const isTidy = ({ from, field, to }: Edge): boolean => {
      const isTable = (this.#figures.get(from)?.lines.length ?? 0) > 1;
      const bucket = isTable ? `${from} ${field}` : buckets.get(from);
      if (bucket !== undefined && (buckets.get(to) ?? bucket) !== bucket) return false;
      if (bucket !== undefined) buckets.set(to, bucket);
      return order.add(from, to);
    };
    // Tables go first, and then links in the order that a walk from them meets, so that each chain learns its bucket.
    const edges = inWalkingOrder(all.filter((edge) => edge.first <= first && first <= edge.last)).filter(isTidy);
    const coming = all.filter((edge) => edge.first > first);
    const ends = [...this.#blocks.values()].filter(({ last }) => last >= first);
    let [next, tangledUntil] = [0, -1];
    for (const [at, step] of changes.entries()) {
      if (step <= first || step > end) continue;
      for (; (coming[next]?.first ?? Infinity) <= step; next++) {
        const edge = coming[next] as Edge;
        if (isTidy(edge)) edges.push(edge);
        else tangledUntil = Math.max(tangledUntil, edge.last);
      }
      const isQuiet = Math.min(changes[at + 1] ?? end, end) - step > QUIET_STEPS;
      if (tangledUntil > step && isQuiet) return { first, last: step + QUIET_STEPS / 2, edges };
      const gone = ends.filter(({ last }) => last < step).length;
      const begun = ends.filter((block) => block.first <= step).length;
      const isStillGrowing = next < coming.length;
      if (isStillGrowing && gone > Math.max(MAX_GONE, begun - gone)) return { first, last: step, edges };
    }
    return { first, last: end, edges };
  }

  #arrange(stretch: Stretch, left: number, top: number): Arrangement {
    const ids = [...this.#blocks.values()].flatMap((block) => (overlap(block, stretch) ? block.id : []));
    const incoming = new Map(ids.map((id): [number, Edge[]] => [id, []]));
    for (const edge of stretch.edges) incoming.get(edge.to)?.push(edge);
    const xs = new Map<number, number>();
    const rightOf = (id: number): number => xOf(id) + (this.#figures.get(id)?.edges.at(-1) ?? 0);
    const xOf = (id: number): number => {
      const x = xs.get(id) ?? Math.max(left, ...(incoming.get(id) ?? []).map(({ from }) => rightOf(from) + STRIDE));
      xs.set(id, x);
      return x;
    };
    // A block shares the row of the nearest that leads to it. So a node has its place in the row before it is inserted.
    const children = new Map(ids.map((id): [number, Edge[]] => [id, []]));
    const roots = ids.filter((id) => {
      const [nearest] = (incoming.get(id) ?? []).toSorted((a, b) => rightOf(b.from) - rightOf(a.from));
      return !nearest || !children.get(nearest.from)?.push(nearest);
    });
    const whole = stacked(roots.map((id) => this.#bandOf(id, children, UNDERPASS)));
    const places = new Map(
      whole.members.map(({ id, top: y, lines }) => [
        id,
        placed(this.#figures.get(id) as Figure, xOf(id), top + y, lines),
      ]),
    );
    return { places, width: Math.max(left, ...ids.map(rightOf)) - left, height: whole.height };
  }

  #bandOf(id: number, children: Map<number, Edge[]>, below: number): Band {
    const { lines, lineHeight, names } = this.#figures.get(id) as Figure;
    const { first, last } = this.#blocks.get(id) as BlockHistory;
    const isTable = lines.length > 1;
    const beside = (isTable ? lines : [[...names.keys()]]).map((line) => {
      const own = line.flatMap((index) => (children.get(id) ?? []).filter(({ field }) => field === names[index]));
      return stacked(own.map(({ to }) => this.#bandOf(to, children, isTable ? UNDER_BUCKET : below)));
    });
    const headroom = this.headroom(id);
    const lifetime = {
      first: Math.min(first, ...beside.map((band) => band.first)),
      last: Math.max(last, ...beside.map((band) => band.last)),
    };
    if (!isTable) {
      // The row is level, however much room each of its blocks needs above it.
      const [rest] = beside as [Band];
      const valueY = Math.max(headroom + VALUE_Y, rest.valueY);
      const shift = valueY - rest.valueY;
      const members = [{ id, top: valueY - VALUE_Y }, ...lowered(rest, shift)];
      return {
        ...lifetime,
        valueY,
        members,
        height: Math.max(valueY - VALUE_Y + lineHeight + below, rest.height && rest.height + shift),
      };
    }
    const stretched = beside.map((band) => (band.height > 0 ? band : undefined));
    const members: Band["members"] = [{ id, top: headroom, lines: stretched }];
    let height = headroom;
    for (const band of beside) {
      members.push(...lowered(band, height));
      height += band.height || lineHeight;
    }
    return { ...lifetime, valueY: headroom + VALUE_Y, members, height: height + below };
  }
}

/** Each band goes just under the earlier ones that are in view with it. Those at the very top are made level. */
function stacked(bands: Band[]): Band {
  const valueY = Math.max(0, ...bands.map((band) => band.valueY));
  const done: (Band & { top: number })[] = [];
  for (const band of bands) {
    const lowest = done.filter((other) => overlap(other, band)).map((other) => other.top + other.height);
    done.push({ ...band, top: Math.max(valueY - band.valueY, ...lowest) });
  }
  return {
    first: Math.min(...bands.map((band) => band.first)),
    last: Math.max(...bands.map((band) => band.last)),
    height: Math.max(0, ...done.map((band) => band.top + band.height)),
    valueY,
    members: done.flatMap((band) => lowered(band, band.top)),
  };
}

function lowered({ members }: Band, by: number): Band["members"] {
  return members.map((member) => ({ ...member, top: member.top + by }));
}

/** From the blocks that nothing leads to, and then round any ring from its oldest link. */
function inWalkingOrder(edges: Edge[]): Edge[] {
  const targets = new Set(edges.map(({ to }) => to));
  const outgoing = new Map<number, Edge[]>();
  for (const edge of edges) outgoing.get(edge.from)?.push(edge) ?? outgoing.set(edge.from, [edge]);
  const walked = new Set<Edge>();
  const walk = (edge: Edge): void => {
    if (walked.has(edge)) return;
    walked.add(edge);
    for (const next of outgoing.get(edge.to) ?? []) walk(next);
  };
  for (const edge of [...edges.filter(({ from }) => !targets.has(from)), ...edges]) walk(edge);
  return [...walked];
}
