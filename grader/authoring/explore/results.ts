// The ways in which a driver can take what a function returns.
import * as names from "./names.js";
import { showPayload, usesNew } from "./nodes.js";
import { type Gives, type Subject, Uncallable } from "./operation.js";
import { type Binding, type Site, showerFor } from "./parameters.js";
import { storageFor, variableFor } from "./subjects.js";
import { isText, structBehind, type Type, withConst, withoutReference } from "./types.js";
import { show, showEither, showList } from "./values.js";

export interface Taking {
  gives: Gives;
  /** The statement that makes the call. */
  statement(call: string): string;
  /** What the line begins with, where the result goes into one of the script's objects. */
  target?: Binding;
  setup?: string[];
  shown?: string[];
  inAnyOrder?: string[];
  /** The result is nodes for the driver to free, by its functions with this suffix. */
  nodes?: string;
  cleanup?: string[];
}

const IGNORED: Taking = { gives: "nothing", statement: (call) => `${call};` };

export function takingsOf(bindings: Binding[], site: Site): Taking[] {
  const { declared, subject } = site;
  const { name, result } = declared;
  const type = withoutReference(result);
  const behind = structBehind(type);
  const writes = bindings.some(({ pattern }) => pattern === "cout" || pattern === "stdout");
  if (declared.kind === "constructor") return [intoNewObject(site, (variable, call) => `${variable} = new ${call};`)];
  if (writes) return [{ ...IGNORED, gives: "print" }];
  if (type.kind === "void") {
    const mayPrint =
      names.prints(name) ||
      (!names.changes(name) &&
        !names.destroys(name) &&
        !names.creates(name) &&
        declared.parameters.length <= (declared.kind === "method" ? 0 : 1));
    return mayPrint ? [IGNORED, { ...IGNORED, gives: "print" }] : [IGNORED];
  }
  if (subject?.struct && behind?.struct === subject.struct) return objectTakings(bindings, subject, site);
  const node = site.nodes.find(({ struct }) => struct === behind?.struct);
  if (node && type.kind === "pointer")
    return subject ? nodeOfObject(type, node, site) : nodeTakings(bindings, node, site);
  const takings = type.kind === "pointer" ? pointerTakings(type, bindings, site) : valueTakings(type, site);
  if (takings.length > 0) return takings;
  if (names.changes(name) && subject && behind?.struct.file !== undefined) return [IGNORED];
  if (type.kind === "pointer" && type.to.kind === "void")
    throw new Uncallable("returns a void*, and nothing says what that points at");
  throw new Uncallable(
    `returns a ${result.spelling}, which ${behind ? "shows how the structure is built" : "the driver cannot compare"}`,
  );
}

function stored(type: Type): Taking["statement"] {
  return (call) => `${type.spelling} result = ${call};`;
}

function valueTakings(type: Type, { declared: { name } }: Site): Taking[] {
  const { kind } = type;
  const shown = show(type, "result");
  if (!shown) return [];
  const statement = stored(type);
  const gives =
    ({ boolean: "truth", integer: "number", container: "list", optional: "maybe" } as Record<string, Gives>)[kind] ??
    "value";
  const plain: Taking = {
    gives,
    statement,
    shown,
    inAnyOrder: kind === "container" ? show(type, "result", true) : undefined,
  };
  if (kind !== "integer") return [plain];
  if (names.compares(name))
    return [
      {
        ...plain,
        gives: "truth",
        shown: ['script_show_word(result < 0 ? "negative" : result > 0 ? "positive" : "0");'],
      },
    ];
  // In C, any number but 0 may stand for true.
  return names.answersYesOrNo(name)
    ? [{ ...plain, gives: "truth", shown: ["script_show_truth(result != 0);"] }, plain]
    : [plain];
}

function pointerTakings(type: Type & { kind: "pointer" }, bindings: Binding[], { lab, declared }: Site): Taking[] {
  const pointer = { ...type, spelling: `${withConst(type.to)}*` };
  const count = declared.parameters.at(-1)?.type;
  const length = count && /[*&]$/.test(count.spelling) && !isText(type) ? bindings.at(-1) : undefined;
  const list = (inAnyOrder: boolean): string[] | undefined =>
    showList(
      `for (int i = 0; i < (int)${length?.argument.replace("&", "")}; i++)`,
      show(type.to, "result[i]"),
      inAnyOrder,
    );
  const lent: Taking = length?.output
    ? { gives: "list", statement: stored(pointer), shown: list(false), inAnyOrder: list(true) }
    : {
        gives: "maybe",
        statement: stored(pointer),
        shown: isText(type) ? show(type, "result") : showEither("result != NULL", show(type.to, "*result"), "NULL"),
      };
  if (!lent.shown) return [];
  const releases = ["free((void*)result);", ...(lab.isCxx ? ["delete[] result;", "delete result;"] : [])];
  return [lent, ...releases.map((release) => ({ ...lent, cleanup: [release] }))];
}

function intoNewObject(site: Site, statement: (variable: string, call: string) => string): Taking {
  const { setup, variable } = variableFor(site.subject as Subject, "made", site.lab);
  const target: Binding = {
    pattern: "%o",
    slots: [{ kind: "object", fate: "made" }],
    setup: [setup],
    argument: "",
    variable,
  };
  return { gives: "nothing", target, statement: (call) => statement(variable, call) };
}

/** A result of the object's own type may be a new object, the old one's new root, or one of its nodes. */
function objectTakings(bindings: Binding[], subject: Subject, site: Site): Taking[] {
  const { declared, lab } = site;
  const { result } = declared;
  const [first] = bindings.filter(({ variable }) => variable !== undefined);
  if (result.kind === "reference") return [IGNORED];
  if (result.kind === "record") {
    if (lab.isCxx) {
      const made = intoNewObject(site, (variable, call) => `${variable} = new ${result.spelling}(${call});`);
      return /^operator\W?=$/.test(declared.name) ? [IGNORED] : [made];
    }
    const made = intoNewObject(site, (variable, call) => `*${variable} = ${call};`);
    return [{ ...made, setup: [`*made = ${storageFor(subject, lab)};`] }];
  }
  const made = intoNewObject(site, (variable, call) => `${variable} = ${call};`);
  if (!first) return [made];
  if (subject.storage !== "lab") return [IGNORED, made];
  const node = site.nodes.find(({ struct }) => struct === subject.struct);
  const found: Taking[] = node
    ? nodeOfObject(result, node, site).slice(0, 1)
    : [{ gives: "truth", statement: stored(result), shown: ['script_show_word(result == NULL ? "NULL" : "a node");'] }];
  const replaces: Taking = { gives: "nothing", statement: (call) => `${first.variable} = ${call};` };
  return first.slots.some((slot) => slot.kind === "object" && slot.fate === "changed")
    ? [replaces, made, ...found]
    : [made, ...found];
}

function nodeOfObject(type: Type, node: Site["nodes"][number], { lab, declared }: Site): Taking[] {
  const lent: Taking = {
    gives: "maybe",
    statement: stored(type),
    shown: showEither("result != NULL", showPayload(node, "result"), "NULL"),
  };
  const owned = { ...lent, cleanup: [usesNew(lab) ? "delete result;" : "free((void*)result);"] };
  return names.removes(declared.name) ? [lent, owned] : [lent];
}

/** Returned nodes are the driver's to free, or else they are among those that it passed in. */
function nodeTakings(bindings: Binding[], node: Site["nodes"][number], { declared }: Site): Taking[] {
  const { suffix, struct } = node;
  const isConst = structBehind(declared.result)?.isConst;
  const setup = [`${isConst ? "const " : ""}${struct.spelling}* result = NULL;`];
  const common = { setup, statement: (call: string) => `result = ${call};` };
  const own: Taking = { ...common, gives: "list", shown: [`${showerFor(node, declared)}(&result);`], nodes: suffix };
  const holder = bindings.find(({ left }) => left?.nodes === suffix)?.left?.name;
  const among: Taking = { ...common, gives: "maybe", shown: [`show_place_among_${suffix}(result, ${holder});`] };
  if (!node.isBuildable) throw new Uncallable("returns a node with fields that a solution may fill in as it likes");
  return [...(isConst ? [] : [own]), ...(holder ? [among] : [])];
}
