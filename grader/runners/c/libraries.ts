// Test frameworks that a course installs, and does not keep a copy of. The tracked heap has to build them from source.
import { toUtf8 } from "../../../heap/support/bytes.js";
import { readAsset, readInstalled } from "../../platform/index.js";
import type { Program, SourceFile } from "../../program.js";
import { includesIn } from "../../source/directives.js";

export interface Library {
  /** Its files are named from this folder. */
  name: string;
  header: RegExp;
  /** Where its source may be installed, under /usr or the like. */
  installedAt: string[];
  /** Those of its folder's files that are needed. The first must be there. */
  files: [string, RegExp];
  includeFolders: string[];
  /** The flags that link its binaries. */
  linkFlag: RegExp;
  sources: string[];
  /** What its library of that name holds. */
  main?: { flag: RegExp; source: string };
}

const LIBRARIES: Library[] = [
  {
    ...{ name: "googletest", header: /^g(test|mock)\//, installedAt: ["src/googletest/googletest", "src/gtest"] },
    files: ["src/gtest-all.cc", /^(include|src)\//],
    ...{ includeFolders: ["include", "."], linkFlag: /^-lgtest|libgtest\w*\.(a|so)$/, sources: ["src/gtest-all.cc"] },
    main: { flag: /^-lgtest_main|libgtest_main\./, source: "src/gtest_main.cc" },
  },
  {
    ...{ name: "googlemock", header: /^gmock\//, installedAt: ["src/googletest/googlemock"] },
    files: ["src/gmock-all.cc", /^(include|src)\//],
    ...{ includeFolders: ["include", "."], linkFlag: /^-lgmock|libgmock\w*\.(a|so)$/, sources: ["src/gmock-all.cc"] },
    main: { flag: /^-lgmock_main|libgmock_main\./, source: "src/gmock_main.cc" },
  },
  {
    ...{ name: "catch2", header: /^(catch2\/)?catch\.hpp$/, installedAt: ["include/catch2"] },
    files: ["catch.hpp", /^catch\.hpp$/],
    ...{ includeFolders: ["..", "."], linkFlag: /^-lCatch2|libCatch2\w*\.a$/, sources: [] },
    main: { flag: /Catch2WithMain/, source: "main.cpp" },
  },
  {
    ...{ name: "doctest", header: /^(doctest\/)?doctest\.h$/, installedAt: ["include/doctest"] },
    files: ["doctest.h", /^doctest\.h$/],
    ...{ includeFolders: ["..", "."], linkFlag: /^-ldoctest/, sources: [] },
  },
  {
    ...{ name: "check", header: /^check\.h$/, installedAt: [], files: ["check.h", /^/] },
    ...{ includeFolders: ["."], linkFlag: /^-l(check|subunit)|lib(check|subunit)\w*\.(a|so)$/, sources: ["check.c"] },
  },
];

/** Those that the program includes, and has no copy of. */
export function librariesOf({ given, submitted }: Pick<Program, "given" | "submitted">): Library[] {
  const files = [...given, ...submitted];
  const isOwn = (path: string): boolean =>
    files.some(({ name }) => `/${name}`.endsWith(`/${path.replace(/.*\//, "")}`));
  const paths = files.flatMap((file) => (/gtest|gmock|catch|doctest|check\.h/.test(file.text) ? includesIn(file) : []));
  // A check.h in quotes is a home-made harness that is missing.
  const isMeant = (library: Library, { path, isQuoted }: (typeof paths)[number]): boolean =>
    library.header.test(path) && !isOwn(path) && (!isQuoted || library.name !== "check" || files.some(usesCheck));
  return LIBRARIES.filter((library) => paths.some((one) => isMeant(library, one)));
}

function usesCheck({ text }: SourceFile): boolean {
  return text.includes("srunner_create");
}

/** The source of a program's libraries: as its lab carries them, or else as they are installed here. */
export function libraryFiles(program: Pick<Program, "given" | "submitted" | "libraries">): SourceFile[] {
  return librariesOf(program).flatMap(({ name: folder, installedAt, files: [first, wanted] }) => {
    const carried = program.libraries?.filter(({ name }) => name.startsWith(`${folder}/`)) ?? [];
    if (carried.length > 0) return carried;
    const found = installedAt.map((path) => readInstalled(path, first, wanted)).find((files) => files.length > 0);
    return (found ?? []).map(({ name, text }) => ({ name: `${folder}/${name}`, text }));
  });
}

/** What heapgrade supplies itself. Check is installed only as a binary, so the part of it that labs use is written anew. */
export function ownLibraryFiles(): SourceFile[] {
  return [
    ...["check.h", "check.c"].map((name) => ({
      name: `check/${name}`,
      text: toUtf8(readAsset(`adapter/heap-${name}`)),
    })),
    { name: "catch2/main.cpp", text: '#define CATCH_CONFIG_MAIN\n#include "catch.hpp"\n' },
  ];
}
