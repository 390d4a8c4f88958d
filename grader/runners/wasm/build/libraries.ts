// Turns a program that links an installed test framework into one that is built with the framework's source.
import * as posix from "../../../../heap/support/posix.js";
import { cacheKey } from "../../../platform/index.js";
import type { Program, SourceFile } from "../../../program.js";
import { hasMain } from "../../../source/outline.js";
import { type Library, librariesOf, libraryFiles, ownLibraryFiles } from "../../c/libraries.js";
import { type Unit, unitsOf } from "../../c/units.js";
import type { BuildRequest } from "./protocol.js";

/** A death test needs a second process. It tells the adapter so, and the rest of the test goes on. */
const DEATH_TESTS = ["EXPECT", "ASSERT"]
  .flatMap((kind) => ["DEATH", "EXIT", "DEBUG_DEATH", "DEATH_IF_SUPPORTED"].map((name) => `${kind}_${name}`))
  .map((name) => `#undef ${name}\n#define ${name}(...) hg_test_needs_process(), ::testing::Message()\n`);
const AFTER_GTEST = `
extern "C" void hg_test_needs_process(void);
${DEATH_TESTS.join("")}`;

export function withLibraries(whole: Program): Pick<BuildRequest, "program" | "libraries"> {
  const { libraries: _, ...program } = whole;
  const wanted = librariesOf(program);
  const given = program.given.map(forTheHeap);
  const all = wanted.length > 0 ? [...libraryFiles(whole), ...ownLibraryFiles()] : [];
  // One that is not to be had stays as it is, for the compiler to name.
  const libraries = wanted.filter(({ name, files: [first] }) => all.some((file) => file.name === `${name}/${first}`));
  if (libraries.length === 0) return { program: { ...program, given } };

  const own = all.filter((file) => libraries.some(({ name }) => file.name.startsWith(`${name}/`))).map(forTheHeap);
  // The name changes with the content, so whatever is cached by its arguments is up to date.
  const root = `/usr/local/${cacheKey(own.map(({ name, text }) => [name, text]).sort())}`;
  const files = own.map(({ name, text }) => ({ name: `${root}/${name}`, text, vendored: true }));
  const includes = libraries.flatMap(({ name, includeFolders }) =>
    includeFolders.map((folder) => `-isystem${posix.join(root, name, folder)}`),
  );
  const unitFor = ({ name }: Library, source: string): Unit => ({
    file: files.find((file) => file.name === `${root}/${name}/${source}`) ?? { name: source, text: "" },
    ...(source.endsWith(".c") ? { language: "c", standard: "gnu17" } : { language: "cpp", standard: "gnu++17" }),
    ...{ owner: "given", flags: [...includes, "-g0", "-w"] },
  });
  const withMain = libraries.findLast(({ main }) => program.flags.some((flag) => main?.flag.test(flag)));
  const units = [
    ...libraries.flatMap((library) => library.sources.map((source) => unitFor(library, source))),
    ...(withMain?.main && !bringsMain(program) ? [unitFor(withMain, withMain.main.source)] : []),
  ];
  const flags = program.flags.filter((flag) => !libraries.some(({ linkFlag }) => linkFlag.test(flag)));
  return { program: { ...program, given, flags: [...flags, ...includes] }, libraries: { files, units } };
}

/** A main of the student's gives way to the library's, unless the lab asks for one. */
function bringsMain(program: Program): boolean {
  const isAskedFor = program.given.length === 0 || program.starter.some(hasMain);
  return unitsOf(program).some(({ file, owner }) => hasMain(file) && (owner !== "submitted" || isAskedFor));
}

function forTheHeap(file: SourceFile): SourceFile {
  if (/(^|\/)gtest\.h$/.test(file.name)) return { ...file, text: file.text + AFTER_GTEST };
  // doctest supposes that WebAssembly has no exceptions, and offers no macro to say otherwise.
  const condition = /\|\| defined\(__wasi__\)(?=\n#define DOCTEST_CONFIG_NO_EXCEPTIONS\n)/;
  return file.name.includes("doctest") ? { ...file, text: file.text.replace(condition, "") } : file;
}
