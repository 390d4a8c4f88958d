// The page's end of the channel to the grader's worker.
import { element } from "../../output/pages/browser/dom.js";
import { FRAME_PAGE } from "../frame.js";
import { unpackText } from "../pack.js";
import type { FromWorker, Pack, Progress, Tasks } from "../protocol.js";
import type { Downloads } from "./downloads.js";

/** `optional` packs only make a task quicker. */
export interface Needs {
  packs: Pack[];
  optional: Pack[];
}

interface TaskOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** A worker that has not obeyed Stop by then is busy in code that cannot be interrupted. */
const MS_TO_STOP = 1000;
const MS_BETWEEN_PINGS = 1000;
const MOST_MISSED_PINGS = 8;

export class Grader {
  #frame: Promise<Frame> | undefined;
  /** Builds take turns, so that one compiler serves them all. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly script: Pack,
    private readonly downloads: Downloads,
  ) {}

  /** For a task that needs no tools. */
  async open(request: Parameters<Tasks["open"]>[0]): Promise<ReturnType<Tasks["open"]>> {
    return (await this.#liveFrame()).ask("open", request, {});
  }

  /** Rejects at once when the signal aborts. */
  run<Task extends keyof Tasks>(
    task: Task,
    request: Parameters<Tasks[Task]>[0],
    needs: Needs,
    options: TaskOptions = {},
  ): Promise<ReturnType<Tasks[Task]>> {
    const { signal } = options;
    const work = async () => {
      const blobs = await this.#download(needs);
      const mine = this.#turn.then(async () => {
        const frame = await this.#liveFrame();
        await frame.install(blobs);
        signal?.throwIfAborted();
        return frame.ask(task, request, options);
      });
      this.#turn = mine.catch(() => {});
      return mine;
    };
    return new Promise((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason));
      work().then(resolve, reject);
    });
  }

  async #download({ packs, optional }: Needs): Promise<Map<string, Blob>> {
    const entryOf = async (pack: Pack) => [[JSON.stringify(pack), await this.downloads.get(pack)] as const];
    const found = [...packs.map(entryOf), ...optional.map((pack) => entryOf(pack).catch(() => []))];
    return new Map((await Promise.all(found)).flat());
  }

  #liveFrame(): Promise<Frame> {
    const start = async () => Frame.start(await unpackText(await this.downloads.get(this.script)));
    this.#frame = this.#frame?.then((frame) => (frame.isAlive ? frame : start()), start) ?? start();
    return this.#frame;
  }
}

class Frame {
  readonly #tasks = new MessageChannel();
  readonly #pings = new MessageChannel();
  readonly #installed = new Set<string>();
  readonly #death = new AbortController();
  #missedPings = 0;

  static async start(script: string): Promise<Frame> {
    // Not hidden, since a browser gives a hidden frame less of the processor.
    const iframe = element("iframe", {
      id: "sandbox",
      sandbox: "allow-scripts",
      srcdoc: FRAME_PAGE,
      tabindex: -1,
      "aria-hidden": "true",
    }) as HTMLIFrameElement;
    await new Promise((resolve) => document.body.appendChild(iframe).addEventListener("load", resolve));
    return new Frame(iframe, script);
  }

  private constructor(
    private readonly iframe: HTMLIFrameElement,
    script: string,
  ) {
    this.#pings.port1.onmessage = ({ data: error }) => {
      this.#missedPings = 0;
      if (error) this.#end(`heapgrade does not work in this browser (${error}). Try a recent Chrome, Edge or Firefox.`);
    };
    iframe.contentWindow?.postMessage(script, "*", [this.#tasks.port2, this.#pings.port2]);
  }

  get isAlive(): boolean {
    return !this.#death.signal.aborted;
  }

  async install(blobs: Map<string, Blob>): Promise<void> {
    const fresh = [...blobs].filter(([name]) => !this.#installed.has(name));
    if (fresh.length > 0) await this.ask("install", { packs: fresh.map(([, blob]) => blob) }, {});
    for (const [name] of fresh) this.#installed.add(name);
  }

  ask<Task extends keyof Tasks>(
    task: Task,
    request: Parameters<Tasks[Task]>[0],
    { signal, onProgress }: TaskOptions,
  ): Promise<ReturnType<Tasks[Task]>> {
    const { port1: port, port2 } = new MessageChannel();
    const over = new AbortController();
    const pinger = setInterval(() => this.#ping(), MS_BETWEEN_PINGS);
    const stop = (): void => {
      port.postMessage("stop");
      setTimeout(() => over.signal.aborted || this.#end("Stopped."), MS_TO_STOP);
    };
    return new Promise<ReturnType<Tasks[Task]>>((resolve, reject) => {
      const death = this.#death.signal;
      death.throwIfAborted();
      death.addEventListener("abort", () => reject(death.reason), { signal: over.signal });
      signal?.addEventListener("abort", stop, { signal: over.signal });
      port.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data.kind === "done") resolve(data.value as ReturnType<Tasks[Task]>);
        else if (data.kind === "failed") reject(new Error(data.message));
        else if (!signal?.aborted) onProgress?.(data);
      };
      this.#tasks.port1.postMessage({ task, request, port: port2 }, [port2]);
    }).finally(() => {
      over.abort();
      clearInterval(pinger);
      port.close();
    });
  }

  /** Nothing else tells a page that its frame's process has died. */
  #ping(): void {
    this.#pings.port1.postMessage("");
    if (++this.#missedPings > MOST_MISSED_PINGS)
      this.#end(
        "The browser ended the run, most likely because the program took too much memory. Look for a loop that keeps adding to something.",
      );
  }

  #end(why: string): void {
    this.iframe.remove();
    this.#death.abort(new Error(why));
  }
}
