// The ways in which a driver can supply each parameter of a function.
import type { Declared, Parameter } from "./declarations.js";
import type { Interface } from "./header.js";
import * as names from "./names.js";
import { type Gives, type Slot, type Subject, Uncallable } from "./operation.js";
import { releaseOf, type Shapes, storageFor, variableFor } from "./subjects.js";
import { isText, structBehind, type Type, withoutReference } from "./types.js";
import { assignFromScript, declareFromScript, isValue, show, showEither, showList } from "./values.js";

/** How long a C string that is passed in lasts: for the call, for the whole run, or until the lab's code frees it. */
export const textLifetimes = ["call", "run", "given away"] as const;

export interface Context extends Shapes {
  lab: Interface;
  textLifetime: (typeof textLifetimes)[number];
}

export interface Site extends Context {
  declared: Declared;
  subject?: Subject;
}

/** One way to supply one parameter, or an array and its length. */
export interface Binding {
  pattern: string;
  slots: Slot[];
  setup: string[];
  argument: string;
  /** Shows an output, which has a value only if the call succeeds. */
  output?: { shown: string[]; gives: Gives; inAnyOrder?: string[] };
  /** An argument that the call may have changed. */
  left?: { name: string; shown: string[]; nodes?: string };
  cleanup?: string[];
  /** The variable that holds an object. */
  variable?: string;
}

const ROOM = 1000;
/** Fills an array beforehand, to show how much of it was written. */
const UNWRITTEN = -77777;

/** For each parameter, or array and length, the ways to supply it. */
export function bindingsOf(parameters: Parameter[], site: Site): Binding[][] {
  const named = parameters.map((parameter, at) => ({ ...parameter, local: localName(parameter, at, site) }));
  const bindings: Binding[][] = [];
  for (let at = 0; at < named.length; at++) {
    const [parameter, next] = [named[at] as Named, named[at + 1]];
    const pair = next && withLength(parameter, next, site);
    if (pair) at++;
    bindings.push(pair ?? waysFor(parameter, at, site));
  }
  return bindings;
}

type Named = Parameter & { local: string };

function localName({ name }: Parameter, at: number, { lab }: Site): string {
  const taken = [...lab.functions, ...lab.structs].map((each) => each.name);
  if (name === "") return `argument${at + 1}`;
  return [...taken, "self", "result", "made", "item", "i"].includes(name) || name.length === 1 ? `the_${name}` : name;
}

function waysFor(parameter: Named, at: number, site: Site): Binding[] {
  const { type, name, local } = parameter;
  const inner = withoutReference(type);
  const target = structBehind(type);
  if (target && target.struct === site.subject?.struct) return objectWays(parameter, at, site);
  const node = site.nodes.find(({ struct }) => struct === target?.struct);
  if (node && site.subject) throw new Uncallable("takes one of the structure's own nodes");
  if (node && target?.pointers) return nodeWays(parameter, node, site);
  if (inner.kind === "function") throw new Uncallable("takes a function, and nothing says what that should do");
  if (/^(const )?void\*+$/.test(resolved(inner)))
    throw new Uncallable("takes a void*, and nothing says what that points at");
  if (inner.kind === "stream") return [fixed("cout", "std::cout")];
  if (inner.kind === "pointer" && inner.to.kind === "stream") return [fixed("stdout", "stdout")];
  if (isText(inner)) return textWays(parameter, site);
  if (inner.kind === "pointer") return pointerWays(parameter, inner.to, site);
  if (inner.kind === "container" && inner.spelling.includes("initializer_list") && isValue(inner.item)) {
    const items = [1, 2, 3].map((number) => input({ ...parameter, local: `item${number}` }, inner.item, site));
    const [slots, setup] = [items.flatMap((item) => item.slots), items.flatMap((item) => item.setup)];
    return [{ pattern: "{%v, %v, %v}", slots, setup, argument: `${inner.spelling}{item1, item2, item3}` }];
  }
  if (!isValue(inner.kind === "container" ? inner.item : inner))
    throw new Uncallable(`takes ${name ? `\`${name}\`, ` : ""}a ${type.spelling}, which the driver cannot make`);
  const way = input(parameter, inner, site);
  if (type.kind !== "reference" || inner.isConst) return [way];
  if (type.isTemporary) return [{ ...way, pattern: "move(%v)", argument: `std::move(${local})` }];
  return changedWays(parameter, inner, "", site);
}

function resolved(type: Type): string {
  return type.kind === "pointer" ? `${resolved(type.to)}*` : type.kind === "void" ? "void" : type.spelling;
}

function fixed(pattern: string, argument: string): Binding {
  return { pattern, argument, slots: [], setup: [] };
}

function input({ name, local }: Named, type: Type, { declared }: Site): Binding {
  const isWhole = type.kind === "integer";
  const isOnly = declared.parameters.filter((each) => withoutReference(each.type).kind === "integer").length === 1;
  const isMaker = declared.kind === "constructor" || names.creates(declared.name);
  const isCount = names.isCount(name) || names.takesCount(declared.name) || (isMaker && /^(n|m|)$/.test(name));
  const isIndex =
    names.isIndex(name) ||
    (isWhole && type.isSize && !/key|val|item|data|elem|id/i.test(name)) ||
    (name === "" && isOnly && (names.takesIndex(declared.name) || declared.name === "operator[]"));
  const kind = isWhole && isCount ? "count" : isWhole && isIndex ? (isMaker ? "count" : "index") : "value";
  const slot: Slot = type.kind === "container" ? { kind: "list", type: type.item } : { kind, name, type };
  return { pattern: "%v", slots: [slot], setup: declareFromScript(type, local), argument: local };
}

/** A variable that the function can write to is an output, unless the solution turns out to read it. */
function changedWays(parameter: Named, type: Type, sign: "" | "&", site: Site): Binding[] {
  const { local } = parameter;
  const shown = show(type, local) as string[];
  const both = { ...input(parameter, type, site), argument: `${sign}${local}`, left: { name: local, shown } };
  const isList = type.kind === "container";
  const output: Binding = {
    ...fixed(`${sign}${local}`, `${sign}${local}`),
    setup: [`${type.spelling} ${local};`],
    output: { shown, gives: isList ? "list" : "value", inAnyOrder: isList ? show(type, local, true) : undefined },
  };
  // These start out empty, so reading them is no error that would give an input away.
  const hasDefault = isList || type.kind === "string";
  const hasStructure = site.subject || site.declared.parameters.some((each) => structBehind(each.type));
  const isInput =
    !names.isOutput(parameter.name) &&
    (!hasStructure || site.declared.kind === "constructor" || names.builderRank(site.declared.name) < 2);
  return hasDefault && isInput ? [both] : [output, both];
}

function pointerWays(parameter: Named, to: Type, site: Site): Binding[] {
  const { local, name, type } = parameter;
  if (to.kind === "pointer" && (isText(to) || isValue(to.to))) {
    const shown = (
      isText(to) ? show(to, local) : showEither(`${local} != NULL`, show(to.to, `*${local}`), "NULL")
    ) as string[];
    const lent: Binding = {
      ...fixed(`&${local}`, `&${local}`),
      setup: [`${to.spelling} ${local} = NULL;`],
      output: { shown, gives: "value" },
    };
    return [lent, { ...lent, cleanup: [`free((void*)${local});`] }];
  }
  if (!isValue(to))
    throw new Uncallable(`takes ${name ? `\`${name}\`, ` : ""}a ${type.spelling}, which the driver cannot make`);
  if (to.isConst) return [{ ...input(parameter, to, site), argument: `&${local}` }];
  const [single, both] = changedWays(parameter, to, "&", site);
  return [single, outputArray(parameter, to, site), both].filter((way) => way !== undefined);
}

function outputArray({ local }: Named, item: Type, { declared }: Site): Binding | undefined {
  const isCounted = declared.result.kind === "integer";
  if (!isCounted && item.spelling !== "int") return undefined;
  const isWritten = isCounted ? "i < (int)result" : `${local}[i] != ${UNWRITTEN}`;
  const shown = (inAnyOrder: boolean): string[] =>
    showList(`for (int i = 0; i < ${ROOM} && ${isWritten}; i++)`, show(item, `${local}[i]`), inAnyOrder) as string[];
  return {
    ...fixed(local, local),
    setup: [
      `${item.spelling} ${local}[${ROOM}];`,
      ...(isCounted ? [] : [`for (int i = 0; i < ${ROOM}; i++) ${local}[i] = ${UNWRITTEN};`]),
    ],
    output: { shown: shown(false), gives: "list", inAnyOrder: shown(true) },
  };
}

/** A pointer that is followed by a count is an array. */
function withLength(array: Named, length: Named, site: Site): Binding[] | undefined {
  const { type, local } = array;
  const isLength = length.type.kind === "integer" && (names.isCount(length.name) || /^(n|room|)$/.test(length.name));
  if (
    !isLength ||
    type.kind !== "pointer" ||
    !isValue(type.to) ||
    (type.to.kind === "record" && structBehind(type)?.struct === site.subject?.struct)
  )
    return undefined;
  const item = type.to;
  const withRoom = (way: Binding): Binding => ({ ...way, pattern: `${local}, ${ROOM}`, argument: `${local}, ${ROOM}` });
  if (isText(type)) return item.isConst ? undefined : [withRoom(textBuffer(array))];
  const count = length.local;
  const bytes = `${count} * sizeof *${local}`;
  const given: Binding = {
    pattern: "%v",
    slots: [{ kind: "list", type: item }],
    setup: [
      `const int ${count} = script_count_items();`,
      `${item.spelling}* ${local} = ${site.lab.isCxx ? `new ${item.spelling}[${count}]` : `malloc(${bytes})`};`,
      "script_take_opening();",
      "for (int i = 0; !script_take_closing(); i++) {",
      ...assignFromScript(item, `${local}[i]`),
      "}",
    ],
    argument: `${local}, ${count}`,
    cleanup: [site.lab.isCxx ? `delete[] ${local};` : `free(${local});`],
  };
  if (item.isConst) return [given];
  const shown = showList(`for (int i = 0; i < ${count}; i++)`, show(item, `${local}[i]`), false) as string[];
  const readsStructure =
    site.declared.kind === "method" || site.declared.parameters.some((each) => structBehind(each.type));
  const output =
    readsStructure && names.builderRank(site.declared.name) > 1 ? outputArray(array, item, site) : undefined;
  const isUsedUp = site.subject !== undefined || structBehind(site.declared.result) !== undefined;
  return output ? [withRoom(output)] : [isUsedUp ? given : { ...given, left: { name: local, shown } }];
}

function textBuffer({ local }: Named): Binding {
  return {
    ...fixed(local, local),
    setup: [`char ${local}[${ROOM}] = "";`],
    output: { shown: [`script_show_text(${local});`], gives: "value" },
  };
}

function textWays(parameter: Named, site: Site): Binding[] {
  const { name, local } = parameter;
  const type = withoutReference(parameter.type);
  const isWritable = type.kind === "pointer" && !type.to.isConst;
  const slots: Slot[] = [{ kind: "value", name, type }];
  const lifetime = site.textLifetime;
  const given: Binding = {
    ...{ pattern: "%v", slots, argument: local },
    setup: [`char* ${local} = ${lifetime === "run" ? "script_keep_text" : "script_copy_text"}();`],
    cleanup:
      lifetime === "call" || (lifetime === "given away" && names.builderRank(site.declared.name) > 2)
        ? [`free(${local});`]
        : [],
  };
  if (!isWritable) return [given];
  const isAlone =
    !site.subject &&
    !site.declared.parameters.some((each) => structBehind(each.type)) &&
    !structBehind(site.declared.result);
  if (isAlone) {
    const setup = [`char ${local}[${ROOM}];`, `strcpy(${local}, script_take_text());`];
    return [
      { pattern: "%v", slots, argument: local, setup, left: { name: local, shown: [`script_show_text(${local});`] } },
    ];
  }
  const character = changedWays(parameter, (type as Type & { kind: "pointer" }).to, "&", site)[0] as Binding;
  const takesCharacters = site.lab.functions.some(({ parameters }) =>
    parameters.some((each) => each.type.kind === "character"),
  );
  if (takesCharacters) return [character, textBuffer(parameter)];
  return names.isOutput(name) ? [textBuffer(parameter)] : [given];
}

function objectWays({ type, local }: Named, at: number, site: Site): Binding[] {
  const { lab, declared } = site;
  const subject = site.subject as Subject;
  const { pointers, isConst } = structBehind(type) as NonNullable<ReturnType<typeof structBehind>>;
  const isFirst = at === 0 && declared.kind === "function";
  const { setup, variable } = variableFor(subject, isFirst ? "self" : local, lab);
  const argument = [`*${variable}`, variable, `&${variable}`][pointers]?.replace("&*", "");
  if (argument === undefined) throw new Uncallable(`takes a ${type.spelling}, which the driver cannot make`);
  const way = (fate: (Slot & { kind: "object" })["fate"], more: Partial<Binding> = {}): Binding => ({
    ...{
      pattern: pointers === 2 ? "&%o" : "%o",
      slots: [{ kind: "object", fate }],
      setup: [setup],
      argument,
      variable,
    },
    ...more,
  });
  if (type.kind === "reference" && type.isTemporary)
    return [way("moved", { pattern: "move(%o)", argument: `std::move(${argument})` })];
  if (isConst || type.kind === "record") return [way("read")];
  if (subject.storage === "class") return [way("changed")];
  const isHeld = subject.storage === "driver";
  const made = way("made", isHeld ? { setup: [setup, `${variable} = ${storageFor(subject, lab)};`] } : {});
  const canBeMade = isHeld || pointers === 2 || type.kind === "reference";
  const objects = declared.parameters.filter((each) => structBehind(each.type)?.struct === subject.struct);
  if (objects.length === 1)
    return canBeMade && names.creates(declared.name) && !names.destroys(declared.name) ? [made] : [way("changed")];
  const ended = way("ended", { cleanup: releaseOf(subject, variable, lab) });
  return [way("changed"), ...(canBeMade ? [made] : []), ...(isHeld ? [] : [ended])];
}

/** The nodes are the driver's again after the call, unless the function frees them or moves them elsewhere. */
function nodeWays({ type, local }: Named, node: Site["nodes"][number], { declared }: Site): Binding[] {
  const { pointers, isConst } = structBehind(type) as NonNullable<ReturnType<typeof structBehind>>;
  const { suffix, struct } = node;
  if (pointers > 2 || !node.isBuildable) throw new Uncallable(`takes a ${type.spelling}, which the driver cannot make`);
  const usedUp: Binding = {
    pattern: pointers === 2 ? "&%v" : "%v",
    slots: [{ kind: "nodes", node }],
    setup: [`${struct.spelling}* ${local} = take_${suffix}();`],
    argument: pointers === 2 ? `&${local}` : local,
  };
  const shown = [`${showerFor(node, declared)}(&${local});`];
  const kept = { ...usedUp, left: { name: local, shown, nodes: suffix } };
  if (isConst) return [{ ...kept, left: { ...kept.left, shown: [] } }];
  const isByValue = pointers === 1 && type.kind !== "reference";
  if (isByValue || declared.parameters.filter((each) => structBehind(each.type)).length < 2) return [kept, usedUp];
  const output = { ...kept, pattern: usedUp.argument, slots: [], setup: [`${struct.spelling}* ${local} = NULL;`] };
  return [kept, usedUp, output];
}

export function showerFor({ links, suffix }: Site["nodes"][number], { name }: Declared): string {
  return links.length === 2 && names.rebuildsTree(name) ? `show_in_order_${suffix}` : `show_${suffix}`;
}
