// Both ends of the channel to a helper, which here is a worker of the grader's own worker.
import { CheckerUnavailable } from "../../errors.js";
import type { Helper, HelperKind, Service } from "../types.js";
import { type Assets, assets, readAsset } from "./assets.js";

const scripts = new Map<string, string>();

export function startHelper(kind: HelperKind): Helper {
  if (kind.name === "type-checker") throw new CheckerUnavailable("a browser has no type checker");
  const worker = new Worker(scriptOf(kind.name));
  const unread: string[] = [];
  const assetCount = assets.files.size;
  let ending: string | undefined;
  let hasServed = false;
  let wake = (): void => {};
  const end = (how: string): void => {
    ending ??= how;
    worker.terminate();
    wake();
  };
  worker.onmessage = ({ data }) => {
    unread.push(data);
    wake();
  };
  worker.onerror = (event) => {
    event.preventDefault();
    end(event.message ?? "an error");
  };
  worker.postMessage(kind.name === "compiler" ? assets : { files: new Map() });
  return {
    kind,
    folder: "/",
    send(request) {
      hasServed = true;
      worker.postMessage(JSON.stringify(request));
    },
    async receive() {
      while (unread.length === 0 && ending === undefined) await new Promise<void>((resolve) => (wake = resolve));
      const json = unread.shift();
      return json === undefined ? undefined : JSON.parse(json);
    },
    howItEnded: async () => ending ?? "",
    cpuSeconds: () => performance.now() / 1000,
    // A TypeScript program has its worker's globals for its context, so each needs a new worker.
    canServeAgain: () =>
      ending === undefined && (kind.name === "typescript" ? !hasServed : assetCount === assets.files.size),
    setIdle() {},
    kill: () => end("a request to stop"),
  };
}

/** The first message brings the assets, and each later one is a request. */
export function serve(service: Service): void {
  const send = postMessage.bind(undefined);
  let answer: ((json: string) => void) | undefined;
  addEventListener<Assets | string>("message", ({ data }) => {
    if (typeof data === "string") return answer?.(data);
    Object.assign(assets, data);
    answer = service(send);
  });
}

function scriptOf(name: string): string {
  const url =
    scripts.get(name) ?? URL.createObjectURL(new Blob([readAsset(`helpers/${name}.js`)], { type: "text/javascript" }));
  scripts.set(name, url);
  return url;
}
