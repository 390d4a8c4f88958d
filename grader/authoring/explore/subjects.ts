// Which of a lab's structs are objects to call, which are nodes to build, and how the driver holds each.
import type { Declared } from "./declarations.js";
import type { Interface } from "./header.js";
import { creates } from "./names.js";
import { type NodeKind, nodeKindOf, usesNew } from "./nodes.js";
import type { Operation, Subject } from "./operation.js";
import { type Field, type Struct, structBehind } from "./types.js";
import { isPlain } from "./values.js";

export interface Shapes {
  subjects: Subject[];
  /** Every open struct that links to its own kind, also one that is a subject. */
  nodes: NodeKind[];
}

const IS_TAIL = /tail|last|rear|back|end/i;
const LETTERS = ["abc", "pqr", "xyz", "uvw", "efg"];

export function shapesOf(lab: Interface): Shapes {
  const nodes = lab.structs.flatMap((struct) => nodeKindOf(struct, lab) ?? []);
  const found = lab.structs.flatMap((struct) => {
    const storage = storageOf(
      struct,
      lab,
      nodes.find((node) => node.struct === struct),
    );
    return storage ? [{ struct, storage }] : [];
  });
  const isPure = ({ result, parameters }: Declared): boolean =>
    parameters.length > 0 && (result.kind !== "void" || parameters.some(({ type }) => /[*&]/.test(type.spelling)));
  const takesStructs = lab.functions.some(({ parameters }) =>
    parameters.some(({ type }) => nodes.some(({ struct }) => struct === structBehind(type)?.struct)),
  );
  const hasGlobals = found.length === 0 && !takesStructs && !lab.functions.every(isPure) && hasGlobalVariable(lab);
  const subjects: Omit<Subject, "letters">[] = hasGlobals ? [{ storage: "global" }] : found.slice(0, LETTERS.length);
  return { nodes, subjects: subjects.map((subject, at) => ({ ...subject, letters: LETTERS[at] as string })) };
}

function hasGlobalVariable({ solutionCode }: Interface): boolean {
  return /^(?!typedef|using|const |static const |#)\w[\w:<> ]*[ *]+\w+(\[[^\]]*\])*( =[^;]*)?;/m.test(solutionCode);
}

function storageOf(
  struct: Struct,
  { functions }: Interface,
  node: NodeKind | undefined,
): Subject["storage"] | undefined {
  const members = functions.filter(({ owner, kind }) => owner === struct && kind !== "function");
  const takers = functions.filter(
    ({ parameters: [first], kind }) => kind === "function" && first && structBehind(first.type)?.struct === struct,
  );
  const makers = functions.filter(
    (each) => each.kind === "function" && structBehind(each.result)?.struct === struct && !takers.includes(each),
  );
  if (node) {
    const hasHeadNode = makers.some(({ parameters }) => parameters.length === 0);
    return takers.length > 0 && (hasHeadNode || !node.isBuildable) ? "lab" : undefined;
  }
  const isNested = functions.some(({ owner }) => owner && struct.spelling.startsWith(`${owner.spelling}::`));
  if (isNested || struct.isAbstract || /exception|error|iterator/i.test(struct.name)) return undefined;
  const isNode = struct.fields.some(({ type }) => structBehind(type)?.struct === struct);
  if (members.some(({ kind }) => kind === "method")) return isNode ? undefined : "class";
  const changers = takers.filter(
    ({ parameters: [first] }) => first?.type.kind !== "record" && !structBehind(first?.type as never)?.isConst,
  );
  if (takers.length === 0 || (isPlain(struct) && changers.length === 0)) return undefined;
  if (members.length > 0 && !isNode) return "class";
  const isMadeByLab =
    makers.some(({ result }) => result.kind === "pointer") ||
    takers.some(({ name, parameters: [first] }) => creates(name) && structBehind(first?.type as never)?.pointers === 2);
  return isMadeByLab || isNode || struct.file === undefined ? "lab" : "driver";
}

/** How the driver's code speaks of the variable that holds an object: C has a pointer to it, and C++ a reference. */
export function variableFor(subject: Subject, name: string, { isCxx }: Interface): { setup: string; variable: string } {
  const [type, take] = [subject.struct?.spelling, `${takerOf(subject)}()`];
  return isCxx
    ? { setup: `${type}*& ${name} = *${take};`, variable: name }
    : { setup: `${type}** ${name} = ${take};`, variable: `*${name}` };
}

export function takerOf({ letters }: Subject): string {
  return letters === LETTERS[0] ? "take_object" : `take_object_${letters}`;
}

/** An expression for the memory of an object that the driver holds. Nothing in it has a value yet. */
export function storageFor({ struct }: Subject, lab: Interface): string {
  return lab.isCxx ? `new ${struct?.spelling}` : `malloc(sizeof(${struct?.spelling}))`;
}

/** Statements that end an object, once whatever it held has been freed. */
export function releaseOf({ storage }: Subject, variable: string, { isCxx }: Interface): string[] {
  const release = isCxx ? `delete ${variable};` : `free(${variable});`;
  return [...(storage === "driver" ? [release] : []), `${variable} = NULL;`];
}

/** The driver's own ways to make, read and free an object, for a lab that lacks a function to do so. */
export function standInsFor(subject: Subject, { nodes }: Shapes, lab: Interface): Operation[] {
  const { struct, storage } = subject;
  const make = (
    fate: "made" | "read" | "changed" | "ended",
    name: string,
    pattern: string,
    code: string[],
  ): Operation => ({
    ...{ name, subject, pattern, slots: [{ kind: "object", fate }] },
    gives: fate === "read" ? "list" : "nothing",
    code: [setup, ...code],
  });
  if (!struct) return [];
  const { setup, variable } = variableFor(subject, "self", lab);
  const called = (statement: string): string[] => ["script_begin_call();", statement, "script_end_call();"];
  if (storage === "class") {
    const destructor = make("ended", `~${struct.name}`, `%o.~${struct.name}()`, [
      ...called("delete self;"),
      "self = NULL;",
    ]);
    const declared = lab.functions.find(({ owner, kind }) => owner === struct && kind === "destructor");
    const isImplicit = !lab.functions.some(({ owner, kind }) => owner === struct && kind === "constructor");
    const implicit = make("made", struct.name, `${struct.name} %o`, called(`self = new ${struct.spelling};`));
    return [{ ...destructor, declared }, ...(isImplicit ? [implicit] : [])];
  }

  const own = nodes.find((node) => node.struct === struct);
  const isGiven = lab.program.given.some(({ name }) => name === struct.file);
  const [held] = (isGiven && !own ? struct.fields : []).flatMap(({ name, type }) => {
    const node = nodes.find(
      (each) =>
        type.kind === "pointer" && structBehind(type.to)?.pointers === 0 && each.struct === structBehind(type)?.struct,
    );
    return node && !IS_TAIL.test(name) ? [{ node, link: `(${variable})->${name}` }] : [];
  });
  const { node, link } = own ? { node: own, link: variable } : (held ?? {});
  const zeroed = lab.isCxx ? `new ${struct.spelling}()` : `calloc(1, sizeof(${struct.spelling}))`;
  const creator =
    storage === "driver"
      ? make("made", struct.name, `${struct.name} %o = {0}`, [`${variable} = ${zeroed};`])
      : make("made", struct.name, "%o = NULL", [`${variable} = NULL;`]);
  const freeObject = usesNew(lab) ? `delete ${variable};` : `free(${variable});`;
  const frees = [
    ...(node
      ? [`cut_repeated_${node.suffix}(&${link}, "two links lead to one node");`, `free_${node.suffix}(${link});`]
      : []),
    ...(storage === "lab" && !own ? [freeObject] : []),
    ...releaseOf(subject, variable, lab),
  ];
  // What nobody can free stays in the driver's variable, where it is not lost.
  const destroyers = [frees, ["(void)self;"]].slice(struct.file ? 0 : 1);
  const holder = lab.isCxx ? variable : `(${variable})`;
  const fields = held?.node.links.length === 1 ? listFieldsOf(struct, holder, held.link, held.node) : undefined;
  const [value, more] = node?.payload ?? [];
  const shown = node?.links.length === 2 ? "show_in_order" : "show";
  return [
    creator,
    ...destroyers.map((code) => make("ended", "end", "done with %o", code)),
    ...(node
      ? [
          make("read", "nodes", "the nodes of %o", [
            'script_say(" are ");',
            `${shown}_${node.suffix}(&${link});`,
            ...(fields?.check ?? []),
          ]),
        ]
      : []),
    ...(fields?.size
      ? [
          {
            ...make("read", "size", `%o.${fields.size}`, [
              'script_say(" gives ");',
              `script_show_number(${holder}->${fields.size});`,
            ]),
            gives: "number" as const,
          },
        ]
      : []),
    ...(fields && value && !more
      ? [adder(make("changed", "nodes", "%o gets a node with %v", fields.append), value)]
      : []),
  ];
}

function adder(operation: Operation, { name, type }: Field): Operation {
  return { ...operation, slots: [...operation.slots, { kind: "value", name, type }] };
}

/** For an open struct that holds a list, and perhaps its last node and its size: code to check those, and to add a node. */
function listFieldsOf(
  { fields }: Struct,
  holder: string,
  head: string,
  { struct, links: [next], back, suffix }: NodeKind,
): { size?: string; check: string[]; append: string[] } {
  const tail = fields.find(({ name, type }) => IS_TAIL.test(name) && structBehind(type)?.struct === struct)?.name;
  const size = fields.find(({ name, type }) => type.kind === "integer" && /size|count|len|num/i.test(name))?.name;
  const findLast = [
    `${struct.spelling}* last = ${head};`,
    `while (last != NULL && last->${next} != NULL) last = last->${next};`,
  ];
  const problem = `script_complain("${tail} is not the last node");`;
  return {
    size,
    check: tail ? [...findLast, `if (last != NULL && ${holder}->${tail} != last) ${problem}`] : [],
    append: [
      `cut_repeated_${suffix}(&${head}, "the list never ends: its last node links back into it");`,
      ...[...findLast, `${struct.spelling}* node = take_one_of_${suffix}();`],
      ...[`if (last == NULL) ${head} = node;`, `else last->${next} = node;`],
      ...(back ? [`node->${back} = last;`] : []),
      ...(tail ? [`${holder}->${tail} = node;`] : []),
      ...(size ? [`${holder}->${size}++;`] : []),
    ],
  };
}
