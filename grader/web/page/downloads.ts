// Fetches the site's packs, and keeps them for visits with no network.
import type { Catalog, Pack } from "../protocol.js";

type Part = Pack["parts"][number];

/** Sites may share a host, so whatever one stores is named for its folder. */
export const SITE = `heapgrade ${new URL(".", location.href).pathname}`;

export class Downloads {
  readonly #started = new Map<string, Promise<Blob>>();
  /** The bytes of the parts under way: those that have come, and all. */
  readonly #active = new Map<Part, number>();
  /** Undefined where the browser keeps nothing, as on a page that is not served by https. */
  readonly #store = (async () => caches.open(`${SITE} packs`))().catch(() => undefined);

  constructor(private readonly onProgress: (received: number, total: number) => void) {}

  async get({ parts }: Pack): Promise<Blob> {
    return new Blob(await Promise.all(parts.map((part) => this.#once(part))));
  }

  /** Frees the space of what earlier versions of the site needed. */
  async keepOnly(catalog: Catalog): Promise<void> {
    const store = await this.#store;
    const listed = JSON.stringify(catalog);
    for (const request of (await store?.keys()) ?? [])
      if (!listed.includes(request.url.slice(request.url.lastIndexOf("/")))) await store?.delete(request);
  }

  #once(part: Part): Promise<Blob> {
    const blob = this.#started.get(part.url) ?? this.#load(part);
    this.#started.set(part.url, blob);
    // A download that failed is tried again when it is next wanted.
    blob.catch(() => this.#started.delete(part.url));
    return blob;
  }

  async #load(part: Part): Promise<Blob> {
    const store = await this.#store;
    const kept = await store
      ?.match(part.url)
      .then((found) => found?.blob())
      .catch(() => undefined);
    if (kept?.size === part.bytes) return kept;
    const blob = await this.#fetch(part).catch(() => undefined);
    this.#active.set(part, part.bytes);
    this.#tell();
    if (blob?.size !== part.bytes)
      throw new Error(
        "Part of this site could not be downloaded. Check your connection, and try again or reload the page. Your work is not affected.",
      );
    await store?.put(part.url, new Response(blob)).catch(() => {});
    return blob;
  }

  async #fetch(part: Part): Promise<Blob> {
    this.#active.set(part, 0);
    const reader = (await fetch(part.url)).body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
      chunks.push(next.value);
      this.#active.set(part, Math.min(part.bytes - 1, (this.#active.get(part) ?? 0) + next.value.length));
      this.#tell();
    }
    return new Blob(chunks);
  }

  #tell(): void {
    const total = [...this.#active.keys()].reduce((sum, { bytes }) => sum + bytes, 0);
    const received = [...this.#active.values()].reduce((sum, bytes) => sum + bytes, 0);
    if (received === total) this.#active.clear();
    this.onProgress(received, total);
  }
}
