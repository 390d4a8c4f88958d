const C = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
  stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype`;
const POSIX = `dirent error fcntl getopt malloc memory pthread regex search semaphore strings unistd
  sys/mman sys/queue sys/stat sys/time sys/types sys/wait bits/stdc++`;
const CPP = `algorithm any array atomic bitset chrono compare complex concepts deque exception filesystem format forward_list
  fstream functional initializer_list iomanip ios iosfwd iostream istream iterator limits list locale map memory mutex new
  numeric optional ostream queue random ranges regex set span sstream stack stdexcept string string_view thread tuple
  type_traits typeinfo unordered_map unordered_set utility variant vector`;

const namesIn = (list: string): string[] => list.split(/\s+/);

/** The headers that a student's program is likely to take from the system. */
export const SYSTEM_HEADERS: ReadonlySet<string> = new Set([
  ...namesIn(C).flatMap((name) => [`${name}.h`, `c${name}`]),
  ...namesIn(POSIX).map((name) => `${name}.h`),
  ...namesIn(CPP),
]);

export const WINDOWS_HEADER = /^(windows|conio|tchar|crtdbg|sdkddkver|winsdkver|direct|vld)\.h$/i;

/** Visual Studio puts one of these in a new project, and has every source file include it first. */
export const PRECOMPILED_HEADER = /^(pch|stdafx)\.h$/i;

/** Those, and the two headers of Visual Studio's that they include. */
export const VISUAL_STUDIO_HEADER = /^(pch|stdafx|framework|targetver)\.h$/i;
