// The functions and types that a lab's headers declare, from clang's syntax tree. Templates are taken with `int`.
import type { SyntaxNode } from "../../runners/wasm/build/protocol.js";
import { type Field, INT, type Lookup, parseType, type Struct, type Type } from "./types.js";

export interface Parameter extends Field {
  hasDefault: boolean;
}

/** A function that code outside the lab can name. */
export interface Declared {
  kind: "function" | "method" | "constructor" | "destructor";
  /** `push`, `operator[]`, `Stack` or `~Stack`. */
  name: string;
  /** The namespaces or the class to write before a function's name. */
  prefix: string;
  owner?: Struct;
  parameters: Parameter[];
  result: Type;
  isConst: boolean;
  isVariadic: boolean;
  hasBody: boolean;
  file: string;
  line: number;
  lastLine: number;
}

export interface Declarations {
  functions: Declared[];
  structs: Struct[];
}

interface Scope {
  prefix: string;
  /** The names of the template parameters that are in force, with the types that they are given. */
  templates: Map<string, Type>;
  /** What to write after the name of the class template that is being declared. */
  templateArguments?: string;
  owner?: Struct;
}

/** For a template's constant, which is mostly a capacity. */
const TEMPLATE_CONSTANT = "3";
const CALLABLE = /^(F|Fn)$|func|pred|comp|callable|visit|hash/i;
const KINDS: Record<string, Declared["kind"]> = {
  FunctionDecl: "function",
  CXXMethodDecl: "method",
  CXXConstructorDecl: "constructor",
  CXXDestructorDecl: "destructor",
};

/** `submitted` names the files that each student writes anew. */
export function readDeclarations(nodes: SyntaxNode[], isCxx: boolean, submitted: string[]): Declarations {
  const reader = new Reader(isCxx, submitted);
  for (const node of nodes) reader.read(node, { prefix: "", templates: new Map() });
  return { functions: [...reader.functions.values()], structs: [...new Set(reader.structs.values())] };
}

class Reader {
  /** By signature, since a function may be declared more than once. */
  readonly functions = new Map<string, Declared>();
  /** By name, and by clang's id. */
  readonly structs = new Map<string, Struct>();
  /** A member's name follows its class's. */
  readonly #types = new Map<string, Type>();
  readonly #unnamedEnums = new Map<string, Type>();

  constructor(
    private readonly isCxx: boolean,
    private readonly submitted: string[],
  ) {}

  read(node: SyntaxNode, scope: Scope): void {
    const { kind, name = "", inner } = node;
    if (node.isImplicit) return;
    if (kind === "NamespaceDecl" && name !== "" && name !== "std")
      for (const each of inner) this.read(each, { ...scope, prefix: `${scope.prefix}${name}::` });
    else if (kind === "LinkageSpecDecl") for (const each of inner) this.read(each, scope);
    else if (kind === "FriendDecl") for (const each of inner) this.#friend(each, scope);
    else if (kind === "ClassTemplateDecl" || kind === "FunctionTemplateDecl") this.#template(node, scope);
    else if (kind === "RecordDecl" || kind === "CXXRecordDecl") this.#struct(node, scope);
    else if (kind === "TypedefDecl" || kind === "TypeAliasDecl") this.#alias(node, scope);
    else if (kind === "EnumDecl") this.#enum(node, scope);
    else if (kind in KINDS) this.#function(node, scope);
  }

  /** A friend is found through its arguments, so it needs no prefix. */
  #friend(node: SyntaxNode, scope: Scope): void {
    if (node.kind.startsWith("Function")) this.read(node, { ...scope, prefix: "" });
  }

  #template({ inner }: SyntaxNode, scope: Scope): void {
    const parameters = inner.filter(({ kind }) => kind.endsWith("ParmDecl"));
    const templates = new Map(scope.templates);
    for (const { name = "" } of parameters)
      templates.set(name, CALLABLE.test(name) ? { kind: "function", spelling: name } : INT);
    const needed = parameters.filter(({ defaultArg }) => !defaultArg);
    const values = needed.map(({ kind }) => (kind === "TemplateTypeParmDecl" ? "int" : TEMPLATE_CONSTANT));
    const pattern = inner.find((each) => !parameters.includes(each));
    if (pattern) this.read(pattern, { ...scope, templates, templateArguments: `<${values.join(", ")}>` });
  }

  #struct(node: SyntaxNode, { templateArguments = "", ...scope }: Scope): void {
    const { name = "", id, tagUsed, bases = [] } = node;
    const key = this.#keyOf(name || id, scope);
    const spelling = this.isCxx ? `${scope.prefix}${name}${templateArguments}` : `${tagUsed} ${name}`;
    const struct = this.structs.get(key) ?? { name, spelling, fields: [], hasSecrets: false, isAbstract: false };
    this.structs.set(key, struct).set(id, struct);
    this.#types.set(key, { kind: "record", record: struct, spelling: struct.spelling });
    if (!node.completeDefinition) return;
    Object.assign(struct, { file: node.file, hasSecrets: bases.length > 0 || tagUsed === "union" });

    const within = { ...scope, owner: struct, prefix: `${struct.spelling}::` };
    let isPublic = tagUsed !== "class";
    for (const member of node.inner) {
      if (member.kind === "AccessSpecDecl") isPublic = member.access === "public";
      else if (member.kind === "FieldDecl" && !isPublic) struct.hasSecrets = true;
      else if (member.kind === "FieldDecl") struct.fields.push(this.#fieldOf(member, within));
      else if (isPublic || /^(Friend|Typedef|TypeAlias)Decl$/.test(member.kind)) this.read(member, within);
      struct.isAbstract ||= member.pure === true;
    }
    for (const { access, type } of bases) if (access === "public") this.#inherit(struct, this.#type(type, scope));
  }

  #inherit(owner: Struct, base: Type): void {
    const all = [...this.functions.values()];
    const own = new Set(all.filter((each) => each.owner === owner).map(({ name }) => name));
    for (const each of all) {
      const isInherited = base.kind === "record" && each.owner === base.record && each.kind === "method";
      if (isInherited && !own.has(each.name) && each.name !== "operator=") this.#add({ ...each, owner });
    }
  }

  #alias(node: SyntaxNode, scope: Scope): void {
    const { name = "" } = node;
    const id = idNamedBy(node) ?? "";
    const spelling = `${scope.prefix}${name}`;
    const unnamed = this.structs.get(id);
    const isCalledSo = unnamed?.name === "" || (!this.isCxx && unnamed?.spelling.includes(" "));
    if (unnamed && isCalledSo && !/[*[]|^const/.test(node.type?.qualType ?? ""))
      Object.assign(unnamed, { name, spelling });
    const type: Type =
      unnamed?.spelling === spelling
        ? { kind: "record", record: unnamed, spelling }
        : (this.#unnamedEnums.get(id) ?? this.#type(node.type, scope));
    const isTruth = /^bool(ean)?(_t)?$/i.test(name);
    // A class's own aliases may be private, and those in a student's header may be missing from the next one's.
    const isKept =
      !scope.owner &&
      scope.templates.size === 0 &&
      !type.isConst &&
      !(this.submitted.includes(node.file) && type.kind === "integer");
    this.#types.set(this.#keyOf(name, scope), {
      ...(isTruth ? { kind: "boolean" } : type),
      spelling: isKept ? spelling : type.spelling,
    });
  }

  #enum({ name, id, inner }: SyntaxNode, scope: Scope): void {
    const constants = inner.filter(({ kind }) => kind === "EnumConstantDecl").length;
    const type: Type = { kind: "enum", constants, spelling: this.isCxx ? `${scope.prefix}${name}` : `enum ${name}` };
    if (name) this.#types.set(this.#keyOf(name, scope), type);
    else this.#unnamedEnums.set(id, type);
  }

  #function(node: SyntaxNode, scope: Scope): void {
    const { name = "", file, line, lastLine, inner, storageClass } = node;
    const isMember = node.kind !== "FunctionDecl";
    const isHelper = !isMember && storageClass === "static";
    if (node.explicitlyDeleted || isHelper || name === "main" || (isMember && !scope.owner)) return;
    const kind = storageClass === "static" ? "function" : (KINDS[node.kind] as Declared["kind"]);
    const signature = (node.type?.qualType ?? "").replace(/ (noexcept|throw|__attribute__)\b.*/, "");
    const result = /^auto .* -> (.*)/.exec(signature)?.[1] ?? signature.slice(0, signature.indexOf("("));
    this.#add({
      ...{ kind, file, line, lastLine, prefix: scope.prefix, owner: isMember ? scope.owner : undefined },
      name: kind === "constructor" || kind === "destructor" ? name.replace(/<.*/, "") : name,
      parameters: inner
        .filter((each) => each.kind === "ParmVarDecl")
        .map((each) => ({ ...this.#fieldOf(each, scope), hasDefault: each.init !== undefined })),
      result: this.#type({ qualType: result }, scope),
      isConst: /\) const( |$)/.test(signature),
      isVariadic: node.variadic === true,
      hasBody: inner.some((each) => each.kind === "CompoundStmt"),
    });
  }

  #add(declared: Declared): void {
    const { owner, name, parameters, isConst } = declared;
    const key = JSON.stringify([owner?.spelling, name, parameters.map(({ type }) => type.spelling), isConst]);
    const earlier = this.functions.get(key);
    if (earlier) earlier.hasBody ||= declared.hasBody && earlier.file === declared.file;
    else this.functions.set(key, declared);
  }

  #fieldOf({ name = "", type }: SyntaxNode, scope: Scope): Field {
    return { name, type: this.#type(type, scope) };
  }

  #type(type: SyntaxNode["type"], { templates, owner }: Scope): Type {
    const lookup: Lookup = (qualified) => {
      const parts = qualified.split("::");
      const last = parts.at(-1) as string;
      const keys = [parts.slice(-2).join("::"), `${owner?.name}::${last}`, last];
      const [found] = (parts.length > 1 ? keys : keys.slice(1)).flatMap((key) => this.#types.get(key) ?? []);
      return templates.get(qualified) ?? found;
    };
    // `struct list*` in a typedef or a prototype may be all that is ever said of an opaque struct.
    const [written, name] = /\bstruct (\w+)/.exec(type?.qualType ?? "") ?? [];
    if (written && name && !lookup(name)) {
      const record: Struct = { name, spelling: written, fields: [], hasSecrets: false, isAbstract: false };
      this.structs.set(name, record);
      this.#types.set(name, { kind: "record", record, spelling: written });
    }
    return parseType(type?.qualType ?? "", lookup);
  }

  #keyOf(name: string, { owner }: Scope): string {
    return owner && this.isCxx ? `${owner.name}::${name}` : name;
  }
}

function idNamedBy({ decl, inner }: SyntaxNode): string | undefined {
  return decl?.id ?? (inner[0] && idNamedBy(inner[0]));
}
