import { NotGraded } from "../../../../errors.js";
import { CannotRunHere } from "../../cannot-run.js";
import { LINK_FLAGS } from "../flags.js";
import { FileTree } from "./file-tree.js";
import { OUTPUT, succeeded } from "./llvm.js";
import { archiveIndex } from "./object-file.js";
import type { BuildTask } from "./toolchain.js";

const FOLDER = "/usr/lib/wasm32-wasip1";
const inFolder = (name: string): string => `${FOLDER}/lib${name}.a`;
const CXX_LIBRARIES = ["c++", "c++abi"].map(inFolder);
const C_LIBRARIES = [
  ...["c-printscan-long-double", "c", "setjmp"].map(inFolder),
  ...["getpid", "process-clocks"].map((name) => inFolder(`wasi-emulated-${name}`)),
  "/usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a",
];

const indexes = new Map<string, Set<string>>();

/** The names that the C library, or the C++ library, defines. */
export function librarySymbols({ toolchain }: BuildTask, dialect: "c" | "c++"): Set<string> {
  const paths = dialect === "c" ? C_LIBRARIES : CXX_LIBRARIES;
  const read = (path: string): string[] => archiveIndex(toolchain.llvm.system.files.get(path) as Uint8Array);
  if (!indexes.has(dialect)) indexes.set(dialect, new Set(paths.flatMap(read)));
  return indexes.get(dialect) as Set<string>;
}

/** Of two definitions the first counts, which is how the runtime replaces functions of the libraries. */
export function link(job: BuildTask, objects: Uint8Array[], isCxx: boolean): Uint8Array {
  const tree = new FileTree(objects.map((object, number) => [`/objects/${number}.o`, object]));
  const args = [
    ...[
      "wasm-ld",
      "--allow-multiple-definition",
      "--export-if-defined=hg_uncaught",
      "--wrap=__funcs_on_exit",
      ...LINK_FLAGS,
    ],
    ...[`${FOLDER}/crt1-command.o`, ...tree.files.keys(), ...(isCxx ? CXX_LIBRARIES : []), ...C_LIBRARIES],
  ];
  const result = job.run([...args, "-o", OUTPUT], tree);
  // The linker would only warn, and put a crash where the call is.
  const mistyped = /function signature mismatch: (.*)/.exec(result.stderr)?.[1];
  if (mistyped) throw new CannotRunHere(`${mistyped} without the declaration that its header gives it`);
  if (succeeded(result) && result.output) return result.output;
  const reason = result.stderr.trim().slice(0, 1000) || JSON.stringify(result.ending);
  throw new NotGraded(`The program could not be linked, and the submission does not seem to be why.\n${reason}`);
}
