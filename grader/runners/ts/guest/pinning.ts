import { isHandle } from "../../../../heap/handles.js";
import { keepOnlyPinned, pinned } from "../../../../heap/known-handles.js";

type Search = (this: unknown, wanted: unknown, ...rest: unknown[]) => unknown;

/**
 * For a program whose comparisons all go through the `pinned` hook. It names none of the built-ins that compare, but it
 * could still reach these four by a computed name. So they are made right for it, though not quick.
 */
export function pinPointers(): void {
  keepOnlyPinned();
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
