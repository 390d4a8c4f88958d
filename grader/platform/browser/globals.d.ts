// The part of a Web Worker's globals that we use. TypeScript's own declarations of them clash with Node's.
declare class Worker {
  constructor(url: string);
  onmessage: ((event: { data: string }) => void) | null;
  onerror: ((event: { message?: string; preventDefault(): void }) => void) | null;
  postMessage(message: unknown): void;
  terminate(): void;
}

declare function postMessage(message: unknown): void;
declare function addEventListener<Data>(type: "message", listener: (event: { data: Data }) => void): void;

declare namespace WebAssembly {
  function compile(bytes: Uint8Array): Promise<Module>;
}
