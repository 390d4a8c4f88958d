import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { NotGraded, reasonNotGraded } from "../errors.js";
import { printable } from "../output/terminal/printable.js";
import { addBatchCommands } from "./batch-commands.js";
import { addDoctorCommands } from "./doctor-commands.js";
import { addGradeCommand, withFolderNamed } from "./grade-command.js";
import { addLabCommands } from "./lab-commands.js";
import { addProgramCommands } from "./memcheck-command.js";
import { addWebCommand } from "./web-command.js";

// Node's own status for an uncaught fault is 1, which here means "graded, with points lost".
process.on("uncaughtException", (error) => {
  reportFault(error);
  process.exit();
});
// A reader that leaves early, such as `head`, changes nothing about the grade.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw new NotGraded(`Could not write the report: ${error.message}`);
  });
}

const program = new Command("grade")
  .description("Grades pointer and data-structure labs, and explains what went wrong in memory.")
  .version(manifest.version)
  .showHelpAfterError("Run with --help to see how it is used.")
  .enablePositionalOptions()
  .helpCommand(true)
  .exitOverride();
addGradeCommand(program);
addProgramCommands(program);
addLabCommands(program);
addWebCommand(program);
addBatchCommands(program);
addDoctorCommands(program);
withFolderNamed(process.argv.slice(2))
  .then((words) => program.parseAsync(words, { from: "user" }))
  .catch(reportFault);

function reportFault(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  process.exitCode = 2;
  const message =
    reasonNotGraded(error) ??
    `Nothing was graded, because of a fault in heapgrade itself. Please report it.\n${error instanceof Error ? error.stack : error}`;
  process.stderr.write(`grade: ${printable(message)}\n`);
}
