import type { Finding } from "../../heap/core/findings.js";

const ALLOCATES =
  /^((operator )?new|(m|c|re|v|aligned_)alloc|reallocarray|(posix_)?memalign|strn?dup|wcsdup|get(line|delim)|v?asprintf|realpath)\b/;
/** The C library allocates a block for each open file. Valgrind names some of these by what they call. */
const OPENS_FILE = /^(_IO_(new_)?|__)?(f(d|re)?open|tmpfile|popen|(fd)?opendir)/;

/**
 * A block that is still reachable at exit, and that the program asked for and could have given back. What a library
 * keeps for itself, as after `sync_with_stdio(false)`, is not the student's to free.
 */
export function isUnreleased(finding: Finding): boolean {
  return finding.kind === "Leak_StillReachable" && (ALLOCATES.test(libraryCall(finding)) || isOpenFile(finding));
}

export function isOpenFile(finding: Finding): boolean {
  return OPENS_FILE.test(libraryCall(finding));
}

/** The library function that the program itself called. */
function libraryCall({ stack }: Finding): string {
  const own = stack.findIndex(({ file }) => file !== null);
  return stack[(own < 0 ? stack.length : own) - 1]?.function ?? "";
}
