// Writes many mutants into one copy of the student's files, so that one build serves them all. Each has a number, from 1.
import type { Diagnostic, SourceFile } from "../program.js";
import { MUTANT_FUNCTION } from "../runners/mutant-input.js";
import type { StudentFunction } from "../source/program.js";
import { type Block, isDeclaration, type Statement } from "../source/statements.js";
import type { Span } from "../source/tokens.js";
import { groupBy } from "../support/group-by.js";
import { type Change, isMutable, type Mutant } from "./mutant.js";

type Numbered = Change & { number: number };

const ON = "heapgrade_on";
/** One warning stays, by which the build knows to bring a header that the file lacks. */
const QUIET = ['ignored \\"-Weverything\\"', 'warning \\"-Wimplicit-function-declaration\\"']
  .map((setting) => `_Pragma("clang diagnostic ${setting}")`)
  .join(" ");
const DECLARE_IN_C = `${QUIET} extern int ${MUTANT_FUNCTION}(void) __asm__("${MUTANT_FUNCTION}");`;

/** All of `functions` count their turns, since a mutant of one can make another endless. */
export function mutatedCopy(files: SourceFile[], functions: StudentFunction[], mutants: Mutant[]): SourceFile[] {
  const numbered = mutants.flatMap(({ changes, within }, index) =>
    changes.map((change) => ({ ...change, within, number: index + 1 })),
  );
  const changesTo = (source: StudentFunction) =>
    groupBy(
      numbered.filter(({ within }) => within === source),
      ({ at }): Span => at,
    );
  return files.map((file) => {
    const insertions = functions
      .filter((each) => each.tokens.file === file && isMutable(each))
      .flatMap((each) => new Writer(each, changesTo(each)).insertions)
      .sort((a, b) => a.offset - b.offset);
    const pieces = insertions.map(
      ({ offset, text }, index) => text + file.text.slice(offset, insertions[index + 1]?.offset),
    );
    return { ...file, text: file.text.slice(0, insertions[0]?.offset) + pieces.join("") };
  });
}

/** The mutant that a compiler's error is about: each starts a line, with its number. */
export function mutantAt({ file, line }: Diagnostic, copy: SourceFile[], mutants: Mutant[]): Mutant | undefined {
  const text = copy.find(({ name }) => name === file)?.text.split("\n")[(line ?? 0) - 1];
  return mutants[Number(/^\/\*(\d+)\*\//.exec(text ?? "")?.[1]) - 1];
}

/** Openings are inserted on the way down and closings on the way up, so a stable sort nests them rightly. */
class Writer {
  readonly insertions: { offset: number; text: string }[] = [];
  readonly #isTypeScript: boolean;

  constructor(
    private readonly within: StudentFunction,
    private readonly changes: Map<Span, Numbered[]>,
  ) {
    const { tokens, body } = within;
    this.#isTypeScript = tokens.language === "ts";
    this.#after(
      body.from,
      `${this.#isTypeScript ? "const" : `${DECLARE_IN_C} const int`} ${ON} = ${MUTANT_FUNCTION}();`,
    );
    this.#block(body);
  }

  #block(block: Block): void {
    if (!block.isBraced) this.#before(block.from, "{");
    for (const statement of block.statements) this.#statement(statement);
    const added = this.#choice(this.#changesAt(block, "insert"));
    if (block.isBraced) this.#before(block.to - 1, added);
    else this.#after(block.to - 1, `${added}}`);
  }

  #statement(statement: Statement): void {
    const { tokens } = this.within;
    const { from, to, kind, condition, blocks } = statement;
    this.#before(from, this.#choice(this.#changesAt(statement, "insert")));
    const replacements = this.#changesAt(statement, "statement");
    if (replacements.length > 0) {
      const flag = `${this.#isTypeScript ? "let" : "int"} heapgrade_kept = 0;`;
      this.#before(from, `{${flag}${this.#choice(replacements, "default: heapgrade_kept = 1;")} if (heapgrade_kept) {`);
    }
    const isCounted = kind === "loop" && condition && !isDeclaration(tokens, condition);
    if (isCounted) this.#before(condition.from, `${MUTANT_FUNCTION}(), `);
    const inBlock = (span: Span) => blocks.some((block) => block.from <= span.from && span.from < block.to);
    for (const [at, changes] of this.changes) {
      const own = changes[0]?.type === "expression" && from <= at.from && at.to <= to && !inBlock(at);
      if (!own) continue;
      const wrap =
        at === statement.update || at === statement.code
          ? this.#isTypeScript
            ? ""
            : "(void)"
          : at === condition
            ? "!!"
            : "";
      this.#before(
        at.from,
        `(${changes.map(({ number, text }) => `\n/*${number}*/${ON} == ${number} ? ${wrap}(${text}) :`).join("")}\n${wrap}(`,
      );
      this.#after(at.to - 1, "))");
    }
    for (const block of blocks) this.#block(block);
    const otherwise = this.#changesAt(statement, "else");
    if (otherwise.length > 0) this.#after(to - 1, ` else {${this.#choice(otherwise)}}`);
    if (replacements.length > 0) this.#after(to - 1, "}}");
  }

  /** Inside a `switch`, a mutant's own `break` would mean something else. */
  #choice(changes: Numbered[], otherwise = ""): string {
    const breaks = (change: Numbered) => /\bbreak\b/.test(change.text);
    const cases = changes
      .filter((change) => !breaks(change))
      .map(({ number, text }) => `\n/*${number}*/case ${number}: ${text} ;break;`);
    const others = changes
      .filter(breaks)
      .map(({ number, text }) => `\n/*${number}*/if (${ON} == ${number}) {${text}}\n`);
    return changes.length === 0 ? "" : `;switch (${ON}) {${cases.join("")}\n${otherwise}}${others.join("")}`;
  }

  #changesAt(at: Span, type: Change["type"]): Numbered[] {
    return this.changes.get(at)?.filter((change) => change.type === type) ?? [];
  }

  #before(token: number, text: string): void {
    this.insertions.push({ offset: this.within.tokens.all[token]?.start ?? 0, text });
  }

  #after(token: number, text: string): void {
    this.insertions.push({ offset: this.within.tokens.all[token]?.end ?? 0, text });
  }
}
