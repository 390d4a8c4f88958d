// The leak check at the end of a program: Valgrind's loss records, and where each lost block's last pointer went.

import { allocationStack, blockCount, bytesOf, isLive, isOnHeap } from "./block-table.js";
import { allocationFrames } from "./describe.js";
import { type Amount, type Finding, type LeakTotals, noLeaks, type PointerLoss } from "./findings.js";
import { language } from "./host.js";
import { leakClasses, lossMessage } from "./phrases.js";
import { lastLoss, type NotedLoss } from "./pointer-losses.js";
import { classify, DEFINITELY_LOST, INDIRECTLY_LOST, visitFrom } from "./reachability.js";
import { framesKey, tracer } from "./tracer.js";

type LeakClass = (typeof leakClasses)[number];

/** The totals always count every block; only the list of records is cut, keeping the largest of each class. */
const MAX_RECORDS_PER_CLASS = 50;

interface LossRecord extends Amount {
  leakClass: LeakClass;
  /** One of its blocks. */
  sample: number;
  indirectBytes: number;
  /** For a block lost through another, where that one was lost. */
  loss: NotedLoss | undefined;
}

/**
 * `roots` are the pointers that the program still holds outside any block.
 * `isCounted` leaves out blocks that belong to an earlier check.
 */
export function checkLeaks(
  roots: number[],
  isCounted: (block: number) => boolean = () => true,
): { findings: Finding[]; totals: LeakTotals } {
  const classes = classify(roots);
  const totals = noLeaks();
  const records = new Map<string, LossRecord>();
  const keyOf = stackKeys();
  const add = (block: number, loss: NotedLoss | undefined, indirectBytes = 0): void => {
    if (!isCounted(block)) return;
    const leakClass = leakClasses[classes[block] as number] as LeakClass;
    const key = `${classes[block]} ${keyOf(allocationStack(block))} ${loss ? keyOf(loss.stack) : language.callThatLost?.(block)}`;
    const record = records.get(key) ?? { leakClass, sample: block, bytes: 0, blocks: 0, indirectBytes: 0, loss };
    records.set(key, record);
    record.indirectBytes += indirectBytes;
    for (const amount of [record, totals[leakClass.total]]) {
      amount.bytes += bytesOf(block);
      amount.blocks++;
    }
  };
  const claimed = new Uint8Array(blockCount + 1);
  for (let block = 1; block <= blockCount; block++) {
    if (!isLive(block) || !isOnHeap(block) || classes[block] === INDIRECTLY_LOST) continue;
    if (classes[block] !== DEFINITELY_LOST) {
      add(block, undefined);
      continue;
    }
    const indirect = claimLostThrough(block, classes, claimed);
    // In a ring or a doubly linked list, the last pointer from outside may have led to any of the blocks.
    const loss = indirect.reduce((latest, other) => later(latest, lastLoss(other)), lastLoss(block));
    add(
      block,
      loss,
      indirect.reduce((bytes, other) => bytes + bytesOf(other), 0),
    );
    for (const other of indirect) add(other, loss);
  }
  return { findings: toFindings([...records.values()]), totals };
}

/** The indirectly lost blocks that `head` leads to, leaving out those that an earlier head has claimed. */
function claimLostThrough(head: number, classes: Uint8Array, claimed: Uint8Array): number[] {
  const indirect: number[] = [];
  visitFrom(head, (block) => {
    if (classes[block] !== INDIRECTLY_LOST || claimed[block]) return false;
    claimed[block] = 1;
    indirect.push(block);
    return true;
  });
  return indirect;
}

function later(a: NotedLoss | undefined, b: NotedLoss | undefined): NotedLoss | undefined {
  return b && (!a || b.time > a.time) ? b : a;
}

/** A small number for each stack, equal for those that read the same. */
function stackKeys(): (stack: number) => number {
  const byStack = new Map<number, number>();
  const byText = new Map<string, number>();
  return (stack) => {
    if (!byStack.has(stack)) {
      const text = `${tracer.call(stack)}\n${framesKey(tracer.frames(stack))}`;
      if (!byText.has(text)) byText.set(text, byText.size);
      byStack.set(stack, byText.get(text) as number);
    }
    return byStack.get(stack) as number;
  };
}

function toFindings(records: LossRecord[]): Finding[] {
  records.sort((a, b) => a.bytes + a.indirectBytes - b.bytes - b.indirectBytes);
  const omitted = new Set(
    leakClasses.flatMap((wanted) =>
      records.filter(({ leakClass }) => leakClass === wanted).slice(0, -MAX_RECORDS_PER_CLASS),
    ),
  );
  const cutShort = new Set([...omitted].map(({ leakClass }) => leakClass));
  return records.flatMap((record, index) => {
    if (omitted.has(record)) return [];
    const finding = toFinding(record, index + 1, records.length);
    return cutShort.delete(record.leakClass) ? { ...finding, othersOmitted: true } : finding;
  });
}

function toFinding(record: LossRecord, number: number, outOf: number): Finding {
  const { leakClass, sample, bytes, blocks, indirectBytes, loss } = record;
  return {
    kind: leakClass.kind,
    cause: "leak",
    message: lossMessage({ bytes, blocks, indirectBytes }, leakClass.words, number, outOf),
    stack: allocationFrames(sample),
    details: [],
    count: 1,
    subject: language.typeName(sample),
    call: language.callThatLost
      ? language.callThatLost(sample)
      : ((loss && tracer.call(loss.stack)) ?? tracer.call(allocationStack(sample))),
    leak: { bytes, blocks, indirectBytes, loss: loss && withFrames(loss) },
  };
}

function withFrames({ time, stack, outlivedBy, ...loss }: NotedLoss): PointerLoss {
  return {
    ...loss,
    stack: tracer.frames(stack),
    ...(outlivedBy && { outlivedBy: { holder: outlivedBy.holder, stack: tracer.frames(outlivedBy.stack) } }),
  };
}
