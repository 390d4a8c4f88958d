import { distinct } from "../../../native/build/diagnostics.js";
import { unitsOf } from "../../../native/build/units.js";
import type { Built } from "../protocol.js";
import { compileUnit } from "./compile.js";
import { link } from "./link.js";
import { symbolsOf } from "./object-file.js";
import { compileRuntime } from "./runtime.js";
import type { Job } from "./toolchain.js";

export function build(job: Job): Built {
  const { program } = job;
  const units = unitsOf(program).map((unit) => compileUnit(job, unit));
  const diagnostics = distinct(units.flatMap((unit) => unit.diagnostics));
  const objects = units.flatMap(({ object }) => object ?? []);
  if (objects.length < units.length) return { diagnostics };
  const isCxx = program.language === "cpp";
  const hasDriver = units.some(
    ({ owner, object }) =>
      owner !== "submitted" && object && symbolsOf(object).some(({ name }) => /^__main_(void|argc_argv)$/.test(name)),
  );
  const bytes = link(job, [...objects, ...compileRuntime(job, isCxx)], isCxx);
  const driverFiles = hasDriver ? program.given.map(({ name }) => name) : undefined;
  return { diagnostics, module: { bytes, missing: [], driverFiles } };
}
