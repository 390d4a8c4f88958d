// Virtual methods. The object's real type is stored in the object, so a call on a deleted one is an invalid read.

import { Crash } from "../core/errors.js";
import { toRead, toWrite } from "./access.js";
import { type AnyPointer, handleAddress, handleTarget } from "./handles.js";
import { structAt } from "./known-handles.js";
import { isDerivedFrom, type Layout, type StructLayout } from "./layout.js";
import { loadWord, storeWord } from "./memory.js";
import { addressOfStatic, staticAt } from "./statics.js";

type Method = (this: AnyPointer, ...args: unknown[]) => unknown;

export function setDynamicType(address: number, layout: StructLayout): void {
  storeWord(toWrite(address + (layout.vptr as number), 8, layout.name), addressOfStatic(layout));
}

export function dynamicType(address: number, layout: StructLayout): StructLayout {
  const stored = staticAt(loadWord(toRead(address + (layout.vptr as number), 8, layout.name))) as Layout | undefined;
  if (stored?.kind !== "struct" || !isDerivedFrom(stored, layout)) throw new Crash("SIGSEGV");
  return stored;
}

export function installVirtualMethods(layout: StructLayout): void {
  const prototype: Record<string, Method> = layout.class.prototype;
  for (const name of layout.virtual) {
    const own = Object.hasOwn(prototype, name) ? prototype[name] : undefined;
    if (name === "destructor" || (!own && layout.base?.virtual.has(name))) continue;
    const inherited = own ?? prototype[name];
    const value: Method = function (...args) {
      const actual = dynamicType(handleAddress(this), layout);
      // The types differ only for a pointer that was cast to a base class. A call through `super` goes straight on.
      const object = actual === handleTarget(this) ? null : structAt(handleAddress(this), actual);
      if (object) return (Reflect.get(object, name) as Method).apply(object, args);
      if (!inherited) throw new TypeError(`The pure virtual method ${layout.name}.${name} was called.`);
      return inherited.apply(this, args);
    };
    Object.defineProperty(prototype, name, { value });
  }
}
