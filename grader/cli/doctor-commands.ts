import type { Command } from "commander";
import { colorsFor, colorWanted } from "../output/terminal/color.js";
import { printable } from "../output/terminal/printable.js";

export function addDoctorCommands(program: Command): void {
  program.command("doctor").description("say what works on this machine, and how to get the rest").action(runDoctor);
}

/** A missing tool is news, not a failure: the status is 2 only when no language can be graded. */
async function runDoctor(): Promise<void> {
  const { examine } = await import("../runners/native/doctor.js");
  const { green, red } = colorsFor({ color: colorWanted() });
  process.stdout.write(`Node ${process.versions.node} on ${process.platform} ${process.arch}\n\n`);
  const working: string[] = [];
  const said = new Set<string>();
  for await (const { name, works, detail } of examine()) {
    const text = !works && said.has(detail) ? "As above." : printable(detail).replaceAll("\n", "\n    ");
    process.stdout.write(works ? `${green("✓")} ${name}: ${text}\n` : `${red("✗")} ${name}\n    ${text}\n`);
    said.add(detail);
    if (works) working.push(name);
  }
  const languages = ["TypeScript", "C++", "C"].filter((one) => working.some((name) => name.split(" ")[0] === one));
  process.stdout.write(`\nLabs that can be graded here: ${languages.join(", ") || "none"}.\n`);
  process.exitCode = languages.length > 0 ? 0 : 2;
}
