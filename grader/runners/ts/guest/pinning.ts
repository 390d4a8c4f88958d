// Readies the context for a program whose comparisons all go through the `pinned` hook: see heap/known-handles.ts.
import { AnyPointer, isHandle } from "../../../../heap/handles.js";
import { pinned } from "../../../../heap/known-handles.js";
import { Struct } from "../../../../heap/struct.js";

type Search = (this: unknown, wanted: unknown, ...rest: unknown[]) => unknown;

export function prepareForPinning(): void {
  closeOnAssignment();
  pinInBuiltIns();
}

/** Closing every object as it is made would cost several times as much as the read, so a misspelt field does it. */
function closeOnAssignment(): void {
  const catcher = new Proxy(Object.create(AnyPointer.prototype), {
    set: (base, key, value, receiver) =>
      Reflect.set(base, key, value, isHandle(receiver) ? Object.preventExtensions(receiver) : receiver),
  });
  Object.setPrototypeOf(Struct.prototype, catcher);
}

/** The program names none of these, but could reach one by a computed name. So they are made right, though not quick. */
function pinInBuiltIns(): void {
  const { is } = Object;
  Object.is = (a, b) => is(pinned(a), pinned(b));
  const methods = Array.prototype as unknown as Record<string, Search>;
  for (const name of ["includes", "indexOf", "lastIndexOf"]) {
    const search = methods[name] as Search;
    methods[name] = function (wanted, ...rest) {
      return search.call(isHandle(wanted) ? Array.prototype.map.call(this, pinned) : this, pinned(wanted), ...rest);
    };
  }
}
