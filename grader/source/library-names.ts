// The standard header that declares each name that a student is likely to use.
import type { Language } from "../program.js";

const C_NAMES: Record<string, string> = {
  assert: "assert",
  ctype: "isalnum isalpha isdigit islower ispunct isspace isupper tolower toupper",
  errno: "errno ENOMEM EINVAL",
  float: "DBL_MAX DBL_MIN DBL_EPSILON FLT_MAX",
  limits: "INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN LLONG_MAX LLONG_MIN CHAR_BIT",
  math: "ceil cos exp fabs floor fmod log log10 log2 pow round sin sqrt INFINITY",
  stddef: "NULL offsetof ptrdiff_t size_t",
  stdint: "int8_t int16_t int32_t int64_t intptr_t uint8_t uint16_t uint32_t uint64_t uintptr_t SIZE_MAX",
  stdio: `EOF FILE fclose fflush fgetc fgets fopen fprintf fputs fread fscanf fwrite getchar perror printf putchar puts
    scanf snprintf sprintf sscanf stderr stdin stdout`,
  stdlib: "EXIT_FAILURE EXIT_SUCCESS abort abs atof atoi calloc exit free malloc qsort rand realloc srand strtol",
  string: "memcmp memcpy memmove memset strcat strchr strcmp strcpy strdup strlen strncmp strncpy strstr strtok",
  time: "clock time time_t",
};

/** All of these are in the namespace `std`. */
const CPP_NAMES: Record<string, string> = {
  algorithm: "binary_search copy count_if fill find find_if lower_bound max max_element min min_element reverse sort",
  array: "array",
  deque: "deque",
  fstream: "fstream ifstream ofstream",
  functional: "function hash",
  initializer_list: "initializer_list",
  iomanip: "setfill setprecision setw",
  iostream: "cerr cin cout endl istream ostream",
  limits: "numeric_limits",
  list: "list",
  map: "map multimap",
  memory: "make_shared make_unique shared_ptr unique_ptr weak_ptr",
  numeric: "accumulate iota",
  optional: "nullopt optional",
  queue: "priority_queue queue",
  set: "multiset set",
  sstream: "istringstream ostringstream stringstream",
  stack: "stack",
  stdexcept: "invalid_argument length_error logic_error out_of_range overflow_error runtime_error underflow_error",
  string: "getline stod stoi string to_string",
  tuple: "make_tuple tie tuple",
  unordered_map: "unordered_map",
  unordered_set: "unordered_set",
  utility: "make_pair move pair swap",
  vector: "vector",
};

export interface Header {
  /** As it stands between the angle brackets. */
  name: string;
  needsStd: boolean;
}

export function headerOf(name: string, language: Language): Header | undefined {
  const find = (table: Record<string, string>) =>
    Object.entries(table).find(([, names]) => names.split(/\s+/).includes(name))?.[0];
  const inC = find(language === "c" ? { ...C_NAMES, stdbool: "bool false true" } : C_NAMES);
  if (inC) return { name: language === "c" ? `${inC}.h` : `c${inC}`, needsStd: false };
  const inCpp = language === "cpp" ? find(CPP_NAMES) : undefined;
  return inCpp ? { name: inCpp, needsStd: true } : undefined;
}
