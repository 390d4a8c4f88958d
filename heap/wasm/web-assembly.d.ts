// The part of the WebAssembly global that we use. TypeScript declares it only along with the browser's globals.
declare namespace WebAssembly {
  type ModuleImports = Record<string, unknown>;

  class Module {
    constructor(bytes: Uint8Array);
  }

  class Instance {
    constructor(module: Module, imports: Record<string, ModuleImports>);
    readonly exports: Record<string, unknown>;
  }

  interface Global {
    value: number;
  }

  /** A trap. */
  class RuntimeError extends Error {}

  /** What the module's own `throw` throws. */
  class Exception {
    is(tag: unknown): boolean;
  }

  class Memory {
    constructor(pages: { initial: number; maximum?: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
}
