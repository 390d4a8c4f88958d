// Course code is written against g++'s library, libstdc++, and this compiler has libc++. These headers bridge the two.
import { fromUtf8, toUtf8 } from "../../../../../heap/support/bytes.js";
import { FileTree } from "./file-tree.js";

export const CXX_HEADERS = "/usr/include/c++/v1";
export const C_HEADERS = "/usr/include/wasm32-wasip1";
export const WRAPPERS = "/wrappers";

/** The parts of other headers that libstdc++ includes almost everywhere. */
const BASICS = [
  ...["new", "type_traits", "initializer_list", "utility"],
  ...inFolder("__algorithm", "copy copy_backward equal fill fill_n find_if is_permutation iter_swap lower_bound"),
  ...inFolder("__algorithm", "lexicographical_compare max min mismatch move move_backward swap_ranges"),
  ...inFolder("__functional", "hash operations"),
  ...inFolder("__iterator", "access advance back_insert_iterator data distance empty front_insert_iterator"),
  ...inFolder("__iterator", "insert_iterator iterator move_iterator next prev reverse_access reverse_iterator size"),
];
const HEAPS = inFolder("__algorithm", "is_heap make_heap pop_heap push_heap sort_heap");
const UNINITIALIZED = inFolder("__memory", "uninitialized_algorithms");

/** What each header of libstdc++ 12 includes, by `g++ -M`, beyond what the standard promises. */
const BRINGS: Record<string, string[]> = {
  string: [...BASICS, "string_view", "cstdlib", "cstdio", "cerrno", "cctype", "clocale", "cwchar", "cstdint"],
  stdexcept: ["string", "exception"],
  exception: ["typeinfo", "new"],
  ios: [
    ...["stdexcept", "system_error", "streambuf", "cwctype", "time.h"],
    ...inFolder("__iterator", "istreambuf_iterator ostreambuf_iterator"),
  ],
  ostream: ["ios"],
  istream: ["ostream"],
  iostream: ["istream"],
  sstream: ["istream"],
  fstream: ["istream"],
  locale: ["ios", "ctime"],
  iomanip: ["locale", "sstream"],
  iterator: ["ios"],
  bitset: ["string"],
  complex: ["cmath", "sstream"],
  vector: [...BASICS, ...UNINITIALIZED],
  deque: [...BASICS, ...UNINITIALIZED],
  queue: ["vector", "deque", ...HEAPS],
  stack: ["deque"],
  ...Object.fromEntries(["array", "list", "forward_list", "set"].map((name) => [name, BASICS])),
  ...Object.fromEntries(
    ["map", "unordered_map", "unordered_set", "memory"].map((name) => [name, [...BASICS, "tuple"]]),
  ),
  tuple: ["utility"],
  optional: ["exception", "utility"],
  algorithm: [...BASICS, "cstdlib", "bits/gcd.h"],
  numeric: inFolder("__functional", "operations"),
  functional: ["algorithm", "vector", "array", "unordered_map", "typeinfo"],
  cmath: [...BASICS, "limits", "cstdlib"],
  "math.h": ["cmath"],
  "stdlib.h": ["cstdlib"],
  random: ["cmath", "string", "vector", "numeric"],
  chrono: ["ratio", "limits", "ctime", "cstdint"],
  thread: ["chrono", "tuple"],
  mutex: ["chrono", "tuple", "stdexcept", "system_error"],
  regex: ["algorithm", "bitset", "locale", "sstream", "stack", "vector", "map", "memory", "functional"],
  filesystem: ["chrono", "iomanip", "memory"],
  valarray: ["algorithm", "cmath"],
};

/** Left out of <bits/stdc++.h> because they cannot be used here, or are only another name for a C header. */
const NOT_IN_EVERYTHING = /^(ciso646|cstdalign|cstdbool|ccomplex|ctgmath|strstream|execution)$/;

export type HeaderEdit = [path: string, from: string | RegExp, to: string];

const EDITS: HeaderEdit[] = [
  // Programs print these messages, and a lab's expected output has g++'s words.
  [`${CXX_HEADERS}/map`, "map::at:  key not found", "map::at"],
  [`${CXX_HEADERS}/unordered_map`, "unordered_map::at: key not found", "unordered_map::at"],
  [
    `${CXX_HEADERS}/__vector/vector.h`,
    "this->__throw_out_of_range();",
    '__throw_past_end("vector::_M_range_check: __n (which is %zu) >= this->size() (which is %zu)", __n, size());',
  ],
  [
    `${CXX_HEADERS}/string`,
    "return basic_string(*this, __pos, __n);",
    'if (__pos > size()) __throw_past_end("basic_string::substr: __pos (which is %zu) > this->size() (which is %zu)", __pos, size()); $&',
  ],
  [
    `${CXX_HEADERS}/stdexcept`,
    "_LIBCPP_BEGIN_NAMESPACE_STD",
    "$& [[__noreturn__]] void __throw_past_end(const char*, __SIZE_TYPE__, __SIZE_TYPE__);",
  ],
  // In g++'s algorithms, an operator< or operator== need not be const.
  [`${CXX_HEADERS}/__algorithm/comp.h`, /const (_\w+)& (__\w+), const (_\w+)& /g, "$1&& $2, $3&& "],
  // Like g++'s, a vector does not visit elements that have no destructor.
  [
    `${CXX_HEADERS}/__vector/vector.h`,
    "while (__new_last != __soon_to_be_end)",
    "if _LIBCPP_CONSTEXPR (!(__is_trivially_destructible(_Tp) && __is_same(_Allocator, allocator<_Tp>))) $&",
  ],
  // Room that is about to be freed need not first be marked as unused.
  [`${CXX_HEADERS}/__vector/vector.h`, "__vec_.clear();", "__vec_.__base_destruct_at_end(__vec_.__begin_);"],
  // They would tell AddressSanitizer how much of their room is in use. Valgrind cannot know, so neither do we.
  [`${CXX_HEADERS}/deque`, "__has_feature(address_sanitizer)", "0"],
  [`${CXX_HEADERS}/__vector/vector.h`, /__annotate_contiguous_container\(data\(\).*/g, ""],
  [`${CXX_HEADERS}/__debug_utils/sanitizers.h`, "__has_feature(address_sanitizer)", "0"],
  // These are in library/.
  [
    `${CXX_HEADERS}/__ostream/put_character_sequence.h`,
    "_LIBCPP_END_NAMESPACE_STD",
    "basic_ostream<char>& __put_character_sequence(basic_ostream<char>&, const char*, size_t); $&",
  ],
  [`${C_HEADERS}/stdio.h`, / __attribute__\(\(__deprecated__\("tmp\w+ is not defined on WASI"\)\)\)/g, ""],
  [`${C_HEADERS}/stdio.h`, "#define BUFSIZ", "#define L_tmpnam 20\n$&"],
  // So that clang checks formats, for formats.ts.
  [`${C_HEADERS}/stdio.h`, /^int (printf|scanf)\(.*\)/gm, "$& __attribute__((__format__(__$1__, 1, 2)))"],
  [`${C_HEADERS}/stdio.h`, /^int (?:[fsd]|as)(printf|scanf)\(.*\)/gm, "$& __attribute__((__format__(__$1__, 2, 3)))"],
  [`${C_HEADERS}/stdio.h`, /^int snprintf\(.*\)/gm, "$& __attribute__((__format__(__printf__, 3, 4)))"],
];

/** The wrappers, which are searched first, and the edited headers, which hide the originals. */
export function libstdcxxHeaders(system: FileTree, moreEdits: HeaderEdit[]): FileTree {
  const tree = new FileTree();
  const edited = new Map<string, string>();
  for (const [path, from, to] of [...EDITS, ...moreEdits]) {
    const before = edited.get(path) ?? textOf(system.files.get(path));
    edited.set(path, before.replaceAll(from, to));
    if (edited.get(path) === before) throw new Error(`${path} does not hold ${from}.`);
  }
  for (const [path, text] of edited) tree.add(path, fromUtf8(text));
  const names = [...system.files.keys()].flatMap((path) => STANDARD_HEADER.exec(path)?.[1] ?? []);
  for (const name of [...names, "math.h", "stdlib.h"]) tree.add(`${WRAPPERS}/${name}`, fromUtf8(wrapperFor(name)));
  const everything = names.filter((name) => !NOT_IN_EVERYTHING.test(name));
  tree.add(`${WRAPPERS}/bits/stdc++.h`, fromUtf8(includesOf(everything)));
  return tree;
}

/** Every header that g++ would read for these, themselves among them. */
export function broughtAlong(headers: Iterable<string>): Set<string> {
  const reached = new Set(headers);
  for (const header of reached) for (const other of BRINGS[header] ?? []) reached.add(other);
  return reached;
}

export function textOf(bytes: Uint8Array = new Uint8Array(0)): string {
  return toUtf8(bytes);
}

const STANDARD_HEADER = /^\/usr\/include\/c\+\+\/v1\/([a-z][a-z0-9_]+)$/;

/** It adds nothing when libc++ itself includes the header, which may be halfway through one of those to add. */
function wrapperFor(name: string): string {
  return `#ifdef __INSIDE_STANDARD_HEADER
#include_next <${name}>
#else
#define __INSIDE_STANDARD_HEADER
#include_next <${name}>
${includesOf([...broughtAlong([name])].slice(1))}#undef __INSIDE_STANDARD_HEADER
#endif
`;
}

function includesOf(names: string[]): string {
  return names.map((name) => `#include <${name}>\n`).join("");
}

function inFolder(folder: string, names: string): string[] {
  return names.split(" ").map((name) => `${folder}/${name}.h`);
}
