// What both platforms' sides of the seam agree on.

/** The helpers, each with the words for it in a message. */
export const helperNames = {
  typescript: "The process that runs TypeScript",
  "type-checker": "The type checker",
  compiler: "The compiler's process",
  machine: "The process that runs the program",
};

export interface HelperKind {
  name: keyof typeof helperNames;
  memoryMB?: number;
}

/** A process or worker that answers requests. Every message is JSON. */
export interface Helper {
  kind: HelperKind;
  /** The folder of its program. */
  folder: string;
  send(request: object): void;
  /** Undefined once it has died. */
  receive(): Promise<unknown>;
  /** How it died, for a message. */
  howItEnded(): Promise<string>;
  /** What its busiest thread has used so far, where the platform tells. */
  cpuSeconds(): number | undefined;
  /** It is alive, and is what starting another would give. */
  canServeAgain(): boolean;
  /** An idle helper never keeps the grader from exiting. */
  setIdle(isIdle: boolean): void;
  kill(): void;
}

/** The helper's side: sets up, and gives the function that answers a request. `send` delivers at once. */
export type Service = (send: (json: string) => void) => (json: string) => void;

/** Compiled JavaScript. It holds no state, so one serves every context. */
export interface Script {
  runInContext(context: object): unknown;
}

/** Clang, its linker and c++filt as one WebAssembly command, with their headers and libraries. */
export interface CompilerFiles {
  load(): WebAssembly.Module;
  /** A tar archive of /usr. */
  libraries: Uint8Array;
  /** Changes with the version. */
  manifest: Uint8Array;
}
