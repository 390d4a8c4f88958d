// Compares what a run printed and wrote with what its trial expects.
import { fromBase64, sameBytes, toHex, toUtf8 } from "../../heap/support/bytes.js";
import type { Lab, LabCase, Trial } from "../lab/lab.js";
import type { SourceFile } from "../program.js";
import type { Evidence } from "../result/result.js";
import type { Run } from "../runners/runner.js";
import { decodeText } from "../support/decode.js";
import { bytesOf } from "../support/program-files.js";
import { firstDifference, matchesPattern } from "./compare.js";

/** When the answer is wrong, `differsAt` is set, or there is a `test` that did not pass. */
export type Answer = Pick<
  Evidence,
  "expected" | "actual" | "differsAt" | "compared" | "tolerance" | "test" | "assertions"
>;

/** The output, unless that is right and a file is wrong. */
export function answerOf(lab: Lab, labCase: Pick<LabCase, "tolerance">, trial: Trial, run: Run): Answer {
  const failures = run.assertions && { assertions: run.assertions };
  if (trial.test)
    return { expected: "", actual: "", test: run.test ?? { ...trial.test, verdict: "absent" }, ...failures };
  const tolerance = labCase.tolerance ?? lab.tolerance;
  const compareText = (expected: string, actual: string): Answer => {
    const differsAt = firstDifference(expected, actual, lab.compare, tolerance);
    return { expected, actual, ...(differsAt !== undefined && { differsAt, ...(tolerance && { tolerance }) }) };
  };
  const { stdout, stdoutPattern: pattern, files = [] } = trial;
  const printed: Answer =
    pattern === undefined
      ? compareText(stdout, stdout === "" && run.printsOnlyBanners ? "" : run.stdout)
      : {
          ...{ expected: pattern, actual: run.stdout, compared: { kind: "pattern" } },
          ...(!matchesPattern(pattern, run.stdout, lab.compare) && { differsAt: 1 }),
        };
  const written = files.map((file) => compareFile(file, run.files?.[file.name], compareText));
  return { ...([printed, ...written].find(({ differsAt }) => differsAt !== undefined) ?? printed), ...failures };
}

function compareFile(
  file: SourceFile,
  base64: string | undefined,
  compareText: (expected: string, actual: string) => Answer,
): Answer {
  const isBinary = file.text === "" && file.base64 !== undefined;
  const wanted = bytesOf(file);
  if (typeof base64 !== "string") {
    const expected = isBinary ? `${wanted.length} bytes` : file.text;
    return { expected, actual: "", differsAt: 1, compared: { kind: "missing-file", file: file.name } };
  }
  const got = fromBase64(base64);
  const compared = { kind: "file", file: file.name } as const;
  if (sameBytes(got, wanted)) return { expected: "", actual: "", compared };
  if (!isBinary) return { ...compareText(decodeKeepingLineEnds(wanted), decodeKeepingLineEnds(got)), compared };
  const first = wanted.findIndex((byte, at) => byte !== got[at]);
  const from = first < 0 ? wanted.length : first;
  const shown = (bytes: Uint8Array): string =>
    `${bytes.length} bytes; from byte ${from}: ${toHex(bytes.subarray(from, from + 8)).replace(/..(?!$)/g, "$& ") || "no more"}`;
  return { expected: shown(wanted), actual: shown(got), differsAt: 1, compared };
}

function decodeKeepingLineEnds(bytes: Uint8Array): string {
  const text = toUtf8(bytes);
  return text.includes("\ufffd") || text.startsWith("\ufeff") ? decodeText(bytes) : text;
}
