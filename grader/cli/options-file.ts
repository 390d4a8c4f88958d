import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command } from "commander";
import { parse } from "yaml";
import * as z from "zod";
import { NotGraded } from "../errors.js";
import { suggest } from "../lab/suggest.js";
import { decodeText } from "../support/decode.js";

const settingsSchema = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
/** These name files, from the folder of the options file. One that is called by the option's own name is found unasked. */
const TABLES = ["roster", "adjustments"];

/** Gives a command the options in a YAML file, as in `late-penalty: 10`. Those on the command line win. */
export function addOptionsFrom(path: string, command: Command): void {
  const settings = readSettings(path);
  const beside = (name: string): string => (isAbsolute(name) ? name : join(dirname(path), name));
  for (const table of TABLES.filter((name) => !settings.has(name))) {
    const found = [`${table}.csv`, `${table}.xlsx`].filter((name) => existsSync(beside(name)));
    if (found.length > 1) throw new NotGraded(`Both ${found.join(" and ")} lie beside ${path}. Keep one.`);
    settings.set(table, found);
  }

  const words = [...settings].flatMap(([name, values]) => {
    const option = command.options.find(({ long }) => long === `--${name}`);
    if (!option) {
      const names = command.options.flatMap(({ long }) => long?.slice(2) ?? []);
      throw new NotGraded(`${path} sets "${name}", which is no option. ${suggest(name, names)}`);
    }
    if (command.getOptionValueSource(option.attributeName()) === "cli") return [];
    return values.flatMap((value) => {
      if (option.required) return `--${name}=${TABLES.includes(name) ? beside(value) : value}`;
      if (/^(true|yes|false|no)$/i.test(value)) return /^[ty]/i.test(value) ? `--${name}` : [];
      throw new NotGraded(`${path} sets ${name} to "${value}". Give true or false.`);
    });
  });
  command.showHelpAfterError(`It is set in ${path}.`).parseOptions(words);
}

function readSettings(path: string): Map<string, string[]> {
  let data: unknown;
  try {
    // The failsafe schema keeps every value as it was typed.
    data =
      parse(decodeText(readFileSync(path)).replaceAll("\u00a0", " "), { schema: "failsafe", logLevel: "error" }) || {};
  } catch (error) {
    throw new NotGraded(`Cannot read ${path}: ${(error as Error).message}`);
  }
  const settings = settingsSchema.safeParse(data).data;
  if (!settings) throw new NotGraded(`${path} must hold one option to a line, as in "late-penalty: 10".`);
  return new Map(
    Object.entries(settings).map(([key, value]) => [
      key.replace(/^--/, "").replace(/[_ ]/g, "-").toLowerCase(),
      [value].flat().flatMap((each) => each.trim() || []),
    ]),
  );
}
