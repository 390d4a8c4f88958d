// The functions that make and release blocks.

export const NEW = 0;
export const NEW_ARRAY = 1;
export const MALLOC = 2;
export const STACK = 3;
export const GLOBAL = 4;
/** A block must be released by a function of the family that made it. */
export type Family = typeof NEW | typeof NEW_ARRAY | typeof MALLOC | typeof STACK | typeof GLOBAL;

export interface LibraryFunction {
  /** "" for a variable, which no function makes or frees. */
  name: string;
  family: Family;
  /** Its place in `libraryFunctions`. */
  number: number;
}

export const libraryFunctions: LibraryFunction[] = [];

export const library = {
  local: define("", STACK),
  global: define("", GLOBAL),
  new: define("new", NEW),
  delete: define("delete", NEW),
  newArray: define("new[]", NEW_ARRAY),
  deleteArray: define("delete[]", NEW_ARRAY),
  malloc: define("malloc", MALLOC),
  calloc: define("calloc", MALLOC),
  realloc: define("realloc", MALLOC),
  strdup: define("strdup", MALLOC),
  free: define("free", MALLOC),
};

function define(name: string, family: Family): LibraryFunction {
  const defined = { name, family, number: libraryFunctions.length };
  libraryFunctions.push(defined);
  return defined;
}
