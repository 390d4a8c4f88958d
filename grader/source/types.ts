// A rough idea of types, read from declarations: enough to offer only mutants that are likely to compile.
import { type SourceFunction, splitList, structsIn } from "./functions.js";
import { isName, type Span, type Tokens } from "./tokens.js";

/** `int` for any whole number, `bool`, or a name with a star for each level of pointer. "" when it is not known. */
export type Type = string;

export interface Declared {
  name: string;
  type: Type;
  isConstant: boolean;
  /** What follows its `=`. */
  value?: Span;
}

const WHOLE_NUMBER = /^(number|int|long|short|unsigned|signed|s?size_t|u?int\d+_t)$/;
const IGNORED = /^(struct|class|enum|typename|static|inline|extern|virtual|explicit|mutable|volatile|const|std|::|&)$/;

export class Types {
  readonly #aliases = new Map<string, Type>();
  readonly #fields = new Map<string, Declared[]>();

  /** `usedWords` are those of the student's files. A class's field that is not among them may be private. */
  constructor(files: Tokens[], usedWords: Set<string>) {
    for (const tokens of files) this.#readAliases(tokens);
    for (const { tokens, name, isClass, members } of files.flatMap(structsIn)) {
      const fields = memberDeclarations(tokens, members).flatMap((span) => this.declaredIn(tokens, span));
      const isOpen = !isClass || tokens.language === "ts";
      this.#fields.set(
        name,
        fields.filter((field) => isOpen || usedWords.has(field.name)),
      );
    }
  }

  /** Of a struct, or of the one that a pointer points at. */
  fieldsOf(type: Type): Declared[] {
    return this.#fields.get(type.replace(/^const |\*$/g, "")) ?? [];
  }

  /** The names in a declaration, a parameter or a field. */
  declaredIn(tokens: Tokens, span: Span): Declared[] {
    let base: string[] = [];
    return splitList(tokens, span).flatMap((part, index): Declared[] => {
      const [equals] = tokens.find(part, "=");
      const value = equals === undefined ? undefined : { from: equals + 1, to: part.to };
      const head = { from: part.from, to: equals ?? part.to };
      if (tokens.language === "ts") {
        const [colon = head.to] = tokens.find(head, ":");
        const name = tokens.words({ from: head.from, to: colon }).findLast((word) => !/^[?!]$/.test(word)) ?? "";
        const type = this.named(tokens, { from: colon + 1, to: head.to });
        return isName(name) ? [{ name, type, isConstant: tokens.at(span.from) === "const", value }] : [];
      }
      const [end = head.to] = tokens.find(head, "(", "[", "{", ":");
      const words = [...base, ...tokens.words({ from: head.from, to: end })];
      const name = words.pop() ?? "";
      if (index === 0) base = words.filter((word) => word !== "*" && word !== "&");
      const isArray = tokens.at(end) === "[";
      const isConstant = isArray || words.slice(words.lastIndexOf("*") + 1).includes("const");
      const type = this.#fromC(isArray ? [...words, "*"] : words);
      return isName(name) && words.length > 0 ? [{ name, type, isConstant, value }] : [];
    });
  }

  named(tokens: Tokens, span: Span): Type {
    return tokens.language === "ts" ? fromTypeScript(tokens.words(span).join("")) : this.#fromC(tokens.words(span));
  }

  /** `void` for a constructor or destructor too. */
  resultOf({ tokens, name, owner, before, after, braces }: SourceFunction): Type {
    if (tokens.language !== "ts") {
      if (name === owner || name.startsWith("~")) return "void";
      const written = tokens.text(before).replace(/^template ?<[^>]*>|\w+(<[^>]*>)? ?:: ?$/g, "");
      return this.#fromC(written.match(/\w+|::|\S/g) ?? []);
    }
    if (tokens.at(after.from) === ":") return fromTypeScript(tokens.words(after).slice(1).join("").replace(/=>$/, ""));
    return /\breturn [^;}]/.test(tokens.text(braces)) ? "" : "void";
  }

  #fromC(all: string[]): Type {
    const words = all.join(" ").replace(/<.*>/, "").split(" ");
    const stars = words.filter((word) => word === "*").length;
    const name = words.findLast((word) => isName(word) && !IGNORED.test(word)) ?? "auto";
    if (name === "auto") return "";
    const isReadOnly = stars > 0 && words.slice(0, words.indexOf("*")).includes("const");
    return (
      (isReadOnly ? "const " : "") +
      (WHOLE_NUMBER.test(name) ? "int" : (this.#aliases.get(name) ?? name)) +
      "*".repeat(stars)
    );
  }

  #readAliases(tokens: Tokens): void {
    for (const [index, { text }] of tokens.all.entries()) {
      const [end] = text === "typedef" ? tokens.find({ from: index, to: index + 2000 }, ";") : [];
      if (end === undefined) continue;
      const [brace] = tokens.find({ from: index, to: end }, "{");
      const words = [
        ...tokens.words({ from: index + 1, to: brace ?? end }),
        ...(brace === undefined ? [] : tokens.words({ from: tokens.after(brace), to: end })),
      ];
      const name = words.pop() ?? "";
      const type = words.includes("(") || words.includes(",") ? "" : this.#fromC(words);
      if (type !== "" && isName(name)) this.#aliases.set(name, type);
    }
  }
}

export function isPointer(type: Type): boolean {
  return type.endsWith("*");
}

/** A variable that holds a struct holds a pointer to it. */
export function fromTypeScript(written: string): Type {
  const [, wrapped] = /^(?:Ref|Pointer)<(.*)>/.exec(written) ?? [];
  if (wrapped !== undefined) return `${fromTypeScript(wrapped) || "void"}*`;
  const name = written.replace(/\|(null|undefined)|null\||<.*>/g, "");
  if (WHOLE_NUMBER.test(name)) return "int";
  if (name === "boolean") return "bool";
  return name === "void" ? name : /^[A-Z]\w*$/.test(name) ? `${name}*` : "";
}

/** A struct's members that are not functions or types. */
function memberDeclarations(tokens: Tokens, members: Span): Span[] {
  const spans: Span[] = [];
  let from = members.from;
  for (let index = from; index < members.to; index = tokens.after(index)) {
    const word = tokens.at(index);
    const isLabel = word === ":" && /^(public|private|protected)$/.test(tokens.at(index - 1));
    if (word === ";" && tokens.at(tokens.find({ from, to: index }, "(", "=")[0] ?? -1) !== "(")
      spans.push({ from, to: index });
    if (word === ";" || word === "{" || isLabel) from = tokens.after(index);
  }
  return spans.filter((span) => !tokens.words(span).some((word) => /^(friend|using|typedef|operator)$/.test(word)));
}
