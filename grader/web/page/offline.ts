// The service worker, which keeps the page itself for visits with no network. The page keeps the packs.

/** The page and the files that it links to. The site's writer puts this line first. */
declare const PAGE_FILES: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};
const folder = new URL(".", location.href);
const urls = PAGE_FILES.map((name) => new URL(name, folder).href);
const STORE = `heapgrade ${folder.pathname} page`;
/** A network that is this slow is as good as none. */
const MS_TO_WAIT = 4000;

worker.addEventListener("install", (event) => {
  const keep = async (): Promise<void> => {
    const store = await caches.open(STORE);
    await store.addAll(urls.map((url) => new Request(url, { cache: "no-cache" })));
    for (const request of await store.keys()) if (!urls.includes(request.url)) await store.delete(request);
    await worker.skipWaiting();
  };
  event.waitUntil(keep());
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  if (!urls.includes(url)) return;
  const kept = caches.open(STORE).then((store) => store.match(url));
  // The page comes from the network while there is one, so that a new version of a lab shows at once.
  const fresh = (): Promise<Response | undefined> =>
    Promise.race([
      fetch(request, { cache: "no-cache" }).catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, MS_TO_WAIT)),
    ]);
  const answer = async (): Promise<Response> => {
    const found = url === folder.href ? await fresh() : undefined;
    return (found && found.status < 500 ? found : await kept) ?? fetch(request);
  };
  event.respondWith(answer());
});

export {};
