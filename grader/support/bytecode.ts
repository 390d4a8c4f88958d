// Loads the built bundles from the bytecode that the build saved, since compiling them would be much of a short run.
import type { Script } from "node:vm";
import { checksum, verified } from "./checksum.js";

// An import of one of Node's modules reads all its exports, and so loads others that nothing here needs.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { dirname, join } = process.getBuiltinModule("node:path");
const vm = process.getBuiltinModule("node:vm");

/** Added to a bundle's name. The file ends in a checksum, since V8 would crash on damaged bytecode. */
export const BYTECODE = ".bytecode";

const scripts = new Map<string, Script>();
const modules = new Map<string, { exports: unknown }>();

/** Like `require`, for bundles that need only each other and Node's own modules. */
export function requireBundle(path: string): unknown {
  const loaded = modules.get(path);
  if (loaded) return loaded.exports;
  const module = { exports: {} };
  modules.set(path, module);
  const require = (name: string): unknown => process.getBuiltinModule(name) ?? requireBundle(join(dirname(path), name));
  compileBundle(path).runInThisContext()(module, module.exports, require, path, dirname(path));
  return module.exports;
}

/** Evaluates to a function of CommonJS's variables. V8 ignores bytecode that was made with other flags. */
export function compileBundle(path: string): Script {
  const source = readFileSync(path);
  const saved = existsSync(path + BYTECODE) ? readFileSync(path + BYTECODE) : undefined;
  const script = new vm.Script(`(function (module, exports, require, __filename, __dirname) {${source}\n})`, {
    filename: path,
    cachedData: saved && verified(saved, originOf(source)),
  });
  scripts.set(path, script);
  return script;
}

/** Saves the functions that have run so far. Saving all would cost more to load than it spares. */
export function saveBytecode(): void {
  for (const [path, script] of scripts) {
    const bytecode = script.createCachedData();
    writeFileSync(path + BYTECODE, Buffer.concat([bytecode, checksum(bytecode, originOf(readFileSync(path)))]));
  }
}

/**
 * What bytecode was made from, and by which Node. V8 checks only the source's length and its own version, and two
 * releases of Node that share a version of V8 misread each other's bytecode.
 */
function originOf(source: Buffer): Buffer {
  return Buffer.concat([Buffer.from(JSON.stringify([process.versions, process.platform, process.arch])), source]);
}
