// A program's `long` has 8 bytes, as on the course's machine, because it is compiled for a target that says so.
// The libraries were built with a `long` of 4 bytes, which was also their `size_t`. This file and library/long.c join the two.
import { POINTER_SIZED } from "../../../../../heap/wasm/types.js";
import { C_HEADERS, CXX_HEADERS, type HeaderEdit } from "./libstdcxx.js";

/** Put before the name of a C function, this is its version for the program. */
const WIDE = "hg_wide_";
/** The libraries' own `long`, under any target. */
const WORD = "__INTPTR_TYPE__";
const LONE_LONG = /(?<!long\s+)\blong\b(?!\s+(long|double))(\s+int\b)?/g;
/** A result's type is no part of a symbol, so a function that library/ widens needs another. */
const RENAMED = '__attribute__((__abi_tag__("wide")))';
const IS_WIDE = "__SIZEOF_LONG__ == 8";

const inC = (names: string): string[] => names.split(" ").map((name) => `${C_HEADERS}/${name}.h`);
const inCxx = (names: string): string[] => names.split(" ").map((name) => `${CXX_HEADERS}/${name}`);

export const LONG_EDITS: HeaderEdit[] = [
  // The libraries have laid out what these declare.
  ...[
    ...inC("bits/alltypes bits/setjmp setjmp time __struct_timespec sys/resource semaphore"),
    ...inC("__typedef_ssize_t __typedef_blksize_t __typedef_nfds_t"),
    ...inCxx("__memory/shared_count.h __mutex/once_flag.h __locale"),
  ].map((path): HeaderEdit => [path, LONE_LONG, WORD]),
  // These are `long` on Linux.
  [`${C_HEADERS}/bits/alltypes.h`, /#define _Int64 .*/g, `#if ${IS_WIDE}\n#define _Int64 long\n#else\n$&\n#endif`],
  ...inC("__typedef_dev_t __typedef_ino_t").map(
    (path): HeaderEdit => [path, "unsigned long long", "__typeof__(0x100000000u)"],
  ),
  ...inC("__typedef_time_t __typedef_clock_t __typedef_off_t __typedef_blkcnt_t __typedef_suseconds_t").map(
    (path): HeaderEdit => [path, "long long", "__typeof__(0x100000000)"],
  ),
  [`${C_HEADERS}/stdint.h`, "UINTPTR_MAX == UINT64_MAX", IS_WIDE],
  [`${C_HEADERS}/inttypes.h`, /UINTPTR_MAX == UINT64_MAX(\n.*\n#define __PRIPTR) "l"/g, `${IS_WIDE}$1 ""`],
  [`${CXX_HEADERS}/string`, / long(?=\sstol\(const string& __)/g, ` ${RENAMED} __typeof__(0x100000000)`],
  [`${CXX_HEADERS}/string`, /unsigned long(?=\sstoul\(const string& __)/g, `${RENAMED} __typeof__(0x100000000u)`],
  // So that a file can also be read as for 8-byte pointers.
  [`${C_HEADERS}/wasi/wasip1.h`, /^_Static_assert[^;]*;/gm, ""],
  // These reach the libraries by other ways than a name, or assume that a `long` fits in a `size_t`.
  [`${CXX_HEADERS}/__math/rounding_functions.h`, "__builtin_lr", "__builtin_llr"],
  [
    `${CXX_HEADERS}/__locale_dir/num.h`,
    /((?:,| unsigned) long)(&? __v\) const \{\s+return do_(?:put|get)\(.*)__v\)/g,
    `$1$2*(__LONG_LONG(__v)*)&__v)`,
  ],
  [
    `${CXX_HEADERS}/__locale_dir/num.h`,
    "_LIBCPP_BEGIN_NAMESPACE_STD",
    `$&\n#define __LONG_LONG(v) __conditional_t<((__typeof__(v))-1 < 0), long long, unsigned long long>`,
  ],
  [`${CXX_HEADERS}/__functional/hash.h`, /(is_integral<_Tp>.*\(sizeof\(_Tp\) (?:<=|>)) sizeof\(size_t\)/g, "$1 8"],
  [`${CXX_HEADERS}/ios`, "long& iword(int __index)", '$& __asm__("__iword")'],
  [`${CXX_HEADERS}/bitset`, /(to_ulong\(\) const \{)\n.*?\n {2}\}/gs, "$1 return to_ullong(); }"],
];

/** Whether a template such as std::max was handed a `size_t` and an `unsigned long`, which are one type on Linux. */
export function mixesSizes(messages: string): boolean {
  const conflicts = messages.match(/deduced conflicting types .*/g) ?? [];
  return conflicts.some((line) => POINTER_SIZED.test(line) && /'(unsigned )?long'/.test(line));
}

/** Whether two symbols differ only where one has a `size_t` or the like, and the other a `long`. */
export function areOneOnLinux(a: string, b: string): boolean {
  return a.startsWith("_Z") && a.replaceAll("m", "j") === b.replaceAll("m", "j");
}

/** In a C++ symbol, each of the program's types, and the libraries' types of its size. The better match comes first. */
const SAME_SIZE: Record<string, string> = { i: "il", j: "jm", l: "xl", m: "ym" };
const shapeOf = (symbol: string): string => symbol.replace(/[lx]/g, "i").replace(/[my]/g, "j");

/** Returns a function that gives the libraries' name for a symbol of the program's, or else the symbol itself. */
export function libraryNames(symbols: Set<string>): (symbol: string) => string {
  const byShape = new Map<string, string[]>();
  for (const symbol of symbols) byShape.set(shapeOf(symbol), [...(byShape.get(shapeOf(symbol)) ?? []), symbol]);
  return (symbol) => {
    if (!symbol.startsWith("_Z")) return symbols.has(WIDE + symbol) ? WIDE + symbol : symbol;
    // A type's run-time information only names it.
    if (/^_ZT[IS]/.test(symbol)) return symbol;
    const distance = (other: string): number =>
      Array.from(symbol, (letter, at) => (SAME_SIZE[letter] ?? letter).indexOf(other[at] as string)).reduce(
        (sum, rank) => (rank < 0 ? Infinity : sum + rank),
        0,
      );
    const matches = (byShape.get(shapeOf(symbol)) ?? []).filter((other) => distance(other) < Infinity);
    return matches.sort((a, b) => distance(a) - distance(b))[0] ?? symbol;
  };
}
