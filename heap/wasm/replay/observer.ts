// Joins a Follower to the running module.

import { blockAt } from "../../core/address-space.js";
import { blockCount, isLive, isOnHeap } from "../../core/block-table.js";
import { resetErrors } from "../../core/errors.js";
import { memory, shadow, useHost } from "../../core/host.js";
import { classify, POSSIBLY_LOST } from "../../core/reachability.js";
import type { Ending } from "../../core/run.js";
import { toUtf8 } from "../../support/bytes.js";
import type { Module } from "../binary/module.js";
import type { Probe } from "../instrument/hooks.js";
import { RECORD_BYTES } from "../instrument/layout.js";
import { enterAt, enterFrom } from "../machine/call-stack.js";
import { currentCall, labelOf } from "../machine/calls.js";
import { hooks } from "../machine/checks.js";
import { Halt } from "../machine/halt.js";
import { runtimeImports } from "../machine/imports.js";
import { language } from "../machine/language.js";
import { roots } from "../machine/leaks.js";
import type { Observer } from "../machine/observer.js";
import { addressableBytes } from "../machine/shadow.js";
import type { Sources } from "../types.js";
import { listenToStreams, printed } from "../wasi/streams.js";
import { Code, type Position } from "./code.js";
import type { Follower } from "./follower.js";
import { RecordingListener } from "./recording.js";

/** Statements and stores, for one run. Steps alone would leave out what a library does, and time differs by machine. */
export const MAX_WORK = 2_000_000;

export class ReplayObserver implements Observer {
  code!: Code;
  /** Of the run that is about to start, or is under way. */
  follower: Follower | undefined;
  /** Writes out what the C library has buffered. It is given the address of a free record on the call stack. */
  flush: ((record: number) => void) | undefined;
  /** Over all runs so far. */
  work = 0;
  #workLimit = 0;
  #firstError: number | undefined;

  constructor(private readonly program: Sources) {}

  probesIn(module: Module): Map<number, Probe> {
    this.code = new Code(module, this.program);
    return this.code.probes;
  }

  readonly hooks: Observer["hooks"] = {
    probe: (base, kind, frame, site) => {
      this.#countWork();
      if (this.#recording?.isFull === false) this.#flushUnseen(frame);
      this.follower?.probe(base >>> 0, this.code.positions[kind] as Position, frame, site);
      if (this.follower?.listener?.isDone) throw new Halt({ kind: "limit", limit: "steps" });
    },
    returned: (bits, isSet) => this.#recording?.returned(BigInt.asUintN(64, bits), isSet === 1),
    load: (address, unset, size, frame, site) => {
      this.follower?.subjects.beforeAccess(address >>> 0);
      hooks.load(address, unset, size, frame, site);
      this.follower?.subjects.afterLoad(address >>> 0, size);
    },
    store: (address, unset, size, frame, site) => {
      this.#write(address, size, frame, site);
      hooks.store(address, unset, size, frame, site);
      this.follower?.subjects.afterStore(address >>> 0);
    },
    copy: (to, from, size, unset, frame, site) => {
      this.#write(to, size, frame, site);
      hooks.copy(to, from, size, unset, frame, site);
    },
    fill: (to, byte, size, unset, unsetByte, frame, site) => {
      this.#write(to, size, frame, site);
      hooks.fill(to, byte, size, unset, unsetByte, frame, site);
    },
  };

  // An import's last argument is its record on the call stack.
  readonly imports: Observer["imports"] = {
    allocate: (...args) => this.#allocated(runtimeImports.allocate?.(...args)),
    reallocate: (...args) => {
      this.#free(args[0], args.at(-1));
      return this.#allocated(runtimeImports.reallocate?.(...args));
    },
    release: (...args) => {
      this.#free(args[1], args.at(-1), args[2]);
      runtimeImports.release?.(...args);
    },
    throwing: (...args) => {
      this.follower?.losses.beforeThrow();
      runtimeImports.throwing?.(...args);
    },
    begin_call: (...args) => {
      const record = args.at(-1) as number;
      this.flush?.(record + RECORD_BYTES);
      runtimeImports.begin_call?.(...args);
      const { listener } = this.follower ?? {};
      listener?.beginCall(labelOf(currentCall) ?? "", printed().stdout.split("\n").length - 1);
    },
    end_call: (...args) => {
      this.follower?.learn();
      this.follower?.listener?.endCall();
      runtimeImports.end_call?.(...args);
    },
  };

  started(): void {
    const { types, subjects, listener, frames } = this.follower as Follower;
    const typeName = (block: number) => types.contentsOf(block)?.type.name;
    const subjectAt = (address: number, block: number) => (block === 0 ? undefined : subjects.at(address, block));
    useHost({ memory, shadow, language: { ...language, typeName, subjectAt } });
    this.#firstError = undefined;
    listenToStreams((bytes) => listener instanceof RecordingListener && listener.print(toUtf8(bytes)));
    this.#workLimit = this.work + MAX_WORK;
    resetErrors((finding) => {
      this.#firstError ??= frames.statements;
      if (finding.count === 1) subjects.complete(finding);
      listener?.fault(finding);
    });
  }

  stopped(ending: Ending): void {
    const follower = this.follower as Follower;
    // Nothing that the host still runs in the module is part of the program.
    this.follower = undefined;
    follower.learn();
    const cycle = ending.kind === "limit" ? follower.walks.cycle() : undefined;
    if (ending.kind === "limit" && cycle) ending.cycle = cycle;
    const ranToEnd = ending.kind === "exited";
    const lost = new Set<number>();
    const classes = ranToEnd ? classify(roots()) : undefined;
    const firstLoss = classes && follower.losses.report(classes);
    for (let block = 1; classes && block <= blockCount; block++)
      if (isLive(block) && isOnHeap(block) && (classes[block] as number) < POSSIBLY_LOST) lost.add(block);
    const hasCrashed = ending.kind === "signal" || ending.kind === "exception";
    const firstFault = this.#firstError ?? firstLoss ?? (hasCrashed ? follower.frames.statements : undefined);
    follower.listener?.stopped({ ranToEnd, lost, firstLoss, firstFault });
  }

  get #recording(): RecordingListener | undefined {
    const listener = this.follower?.listener;
    return listener instanceof RecordingListener ? listener : undefined;
  }

  /** So that what a statement prints is shown at its own step. */
  #flushUnseen(frame: number): void {
    const { follower } = this;
    this.follower = undefined;
    try {
      this.flush?.(frame + RECORD_BYTES);
    } finally {
      this.follower = follower;
    }
  }

  #write(signedAddress: number, size: number, frame: number, site: number): void {
    const address = signedAddress >>> 0;
    enterAt(frame, site);
    this.#countWork();
    this.follower?.subjects.beforeAccess(address);
    this.follower?.write(address, addressableBytes(address, size >>> 0));
  }

  #countWork(): void {
    if (this.follower && ++this.work > this.#workLimit) throw new Halt({ kind: "limit", limit: "steps" });
  }

  #free(address = 0, record = 0, size = -1): void {
    enterFrom(record, 1);
    this.follower?.free(address >>> 0, size);
  }

  #allocated(address: unknown): unknown {
    const block = blockAt(address as number);
    if (block !== 0) this.follower?.listener?.allocated(block);
    return address;
  }
}
