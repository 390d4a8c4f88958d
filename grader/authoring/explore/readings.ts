// Turns each declared function into the operations that might call it.
import { groupBy } from "../../support/group-by.js";
import type { Declared, Parameter } from "./declarations.js";
import { isAskedFor } from "./header.js";
import * as names from "./names.js";
import {
  hasFate,
  isDestroyer,
  type Operation,
  objectsOf,
  type Readings,
  type Subject,
  Uncallable,
} from "./operation.js";
import { type Binding, bindingsOf, type Context, type Site } from "./parameters.js";
import { type Taking, takingsOf } from "./results.js";
import { releaseOf, standInsFor, variableFor } from "./subjects.js";
import { structBehind, type Type, withoutReference } from "./types.js";
import { block, declareFromScript, isValue } from "./values.js";

export interface LeftOut {
  name: string;
  /** It follows the name. */
  reason: string;
  /** The author can have it compared all the same. */
  canBeKept?: boolean;
}

const MOST_READINGS = 20;
/** When an output has a value, by the result of the call. */
const SUCCESSES = ["result", "!result", "result > 0", "result >= 0", ""];

export function readingsOf(context: Context): { readings: Readings[]; leftOut: LeftOut[] } {
  const { lab, subjects, nodes } = context;
  const readings: Readings[] = subjects.flatMap((subject) => standInsFor(subject, context, lab).map((one) => [one]));
  const leftOut: LeftOut[] = [];
  for (const declared of lab.functions.map((each) => withTypedObject(each, subjects))) {
    const subject = subjectOf(declared, subjects);
    const isMember = declared.kind !== "function";
    const isOfHelper = declared.owner && !subjects.some(({ struct }) => struct === declared.owner);
    if (declared.kind === "destructor" || (isOfHelper && (isMember || nodes.length > 0))) continue;
    const site: Site = { ...context, declared, subject };
    const isIteration =
      isMember && /^c?r?(begin|end)$/.test(declared.name) && !isValue(withoutReference(declared.result));
    try {
      if (!isAskedFor(lab, declared)) throw new Uncallable("is in the solution's header, but not in the starter");
      readings.push(...(isIteration ? iteration(site) : variantsOf(site)));
    } catch (error) {
      if (!(error instanceof Uncallable)) throw error;
      leftOut.push({ name: groupOf(site), reason: error.message });
    }
  }
  return { readings: withDistinctPatterns(readings), leftOut };
}

/** `void list_free(void* list)` is written so that it can be passed as a callback. */
function withTypedObject(declared: Declared, subjects: Subject[]): Declared {
  const [only, second] = declared.parameters;
  const record = subjects[0]?.struct;
  if (!record || !only || second || only.type.spelling !== "void*" || !names.destroys(declared.name)) return declared;
  const to: Type = { kind: "record", record, spelling: record.spelling };
  return { ...declared, parameters: [{ ...only, type: { kind: "pointer", to, spelling: `${to.spelling}*` } }] };
}

function subjectOf({ owner, kind, parameters, result }: Declared, subjects: Subject[]): Subject | undefined {
  const structs = [
    kind === "function" ? undefined : owner,
    ...[...parameters.map(({ type }) => type), result].map((type) => structBehind(type)?.struct),
  ];
  const found = structs.flatMap((struct) => subjects.filter((subject) => struct && subject.struct === struct));
  return found[0] ?? subjects.find(({ storage }) => storage === "global");
}

function groupOf({ declared, subjects }: Site): string {
  const { kind, name, owner, parameters } = declared;
  const [only] = parameters.length === 1 ? parameters : [];
  const isOwn = only && structBehind(only.type)?.struct === owner;
  const special =
    kind === "constructor" && isOwn && `${only.type.spelling.endsWith("&&") ? "move" : "copy"} constructor`;
  const isQualified = subjects.length > 1 && owner && (special || kind !== "constructor");
  return `${isQualified ? `${owner.name}::` : ""}${special || name}`;
}

/** A function is called in more than one way if it has defaults, ends an object or gives a place to write to. */
function variantsOf(site: Site): Readings[] {
  const { declared, subject } = site;
  const { parameters, kind, name } = declared;
  if (declared.isVariadic) throw new Uncallable("takes any number of arguments");
  if (/^operator(\+\+|--|->|\s*(new|delete).*)$/.test(name))
    throw new Uncallable("is an operator that the driver does not try");
  const needed = parameters.filter(({ hasDefault }) => !hasDefault);
  const variants: Readings[] = [];
  try {
    variants.push(operationsFor(parameters, site));
  } catch (error) {
    if (needed.length === parameters.length) throw error;
  }
  if (needed.length < parameters.length && (kind === "constructor" || variants.length === 0))
    variants.unshift(operationsFor(needed, site));
  const [[call] = []] = variants;
  if (!call) throw new Uncallable("returns nodes that the driver cannot place");
  const isOnlyObject = call.slots.length === 1 && hasFate(call, "changed");
  if (subject && kind === "function" && subject.storage !== "class" && isOnlyObject && names.destroys(name)) {
    const { variable } = variableFor(subject, "self", site.lab);
    const code = [...call.code, ...releaseOf(subject, variable, site.lab)];
    variants.push([{ ...call, slots: [{ kind: "object", fate: "ended" }], code }]);
  }
  if (subject?.storage === "global" && parameters.length === 0 && names.destroys(name))
    variants.push([{ ...call, endsModule: true }]);
  return [...variants, ...assignmentThrough(site)];
}

function operationsFor(parameters: Parameter[], site: Site): Readings {
  const combinations = bindingsOf(parameters, site).reduce<Binding[][]>(
    (found, ways) => ways.flatMap((way) => found.map((earlier) => [...earlier, way])),
    [[]],
  );
  const hasStatus = ["boolean", "integer", "enum"].includes(site.declared.result.kind);
  const readings = combinations.flatMap((own) => {
    const bindings = [...selfOf(site), ...own];
    const isConditional = hasStatus && own.some(({ output }) => output && output.gives !== "list");
    const successes = !isConditional ? [""] : site.declared.result.kind === "boolean" ? ["result", ""] : SUCCESSES;
    return takingsOf(bindings, site).flatMap((taking) =>
      successes.map((success) => operationOf(bindings, taking, success, site)),
    );
  });
  return readings.filter((each) => objectsOf(each).length <= 3).slice(0, MOST_READINGS);
}

/** Where a method has a `const` twin, that is reached through a constant object. */
function selfOf({ declared, subject, lab }: Site): Binding[] {
  if (declared.kind !== "method" || !subject) return [];
  const { setup, variable } = variableFor(subject, "self", lab);
  const hasTwin = lab.functions.some(
    ({ name, owner, isConst, parameters }) =>
      name === declared.name &&
      owner === declared.owner &&
      !isConst &&
      parameters.length === declared.parameters.length,
  );
  const slots: Binding["slots"] = [{ kind: "object", fate: declared.isConst ? "read" : "changed" }];
  if (!declared.isConst || !hasTwin) return [{ pattern: "%o", slots, setup: [setup], argument: "*self", variable }];
  const constant = `const ${subject.struct?.spelling}& constant = *self;`;
  return [{ pattern: "as_const(%o)", slots, setup: [setup, constant], argument: "constant", variable }];
}

/** The call as the script writes it and as the driver does, which differ only in their arguments. */
function spell({ declared, subject }: Site, parts: string[], isCode: boolean): string {
  const { kind, name, prefix } = declared;
  const [first = "", ...others] = parts;
  const bracketed = first.startsWith("*") ? `(${first})` : first;
  const operator = /^operator(\W+)$/.exec(name)?.[1];
  if (operator === "[]") return `${bracketed}[${others[0]}]`;
  if (operator === "()") return `${bracketed}(${others.join(", ")})`;
  if (operator) return others.length === 0 ? `${operator}${bracketed}` : `${first} ${operator} ${others[0]}`;
  if (kind === "method")
    return `${first.startsWith("*") ? `${first.slice(1)}->` : `${first}.`}${name}(${others.join(", ")})`;
  const list = `(${parts.join(", ")})`;
  if (kind === "function") return `${isCode ? prefix : ""}${name}${list}`;
  return `${isCode ? subject?.struct?.spelling : `${name} %o`}${parts.length > 0 ? list : ""}`;
}

function operationOf(bindings: Binding[], taking: Taking, success: string, site: Site): Operation {
  const { declared, subject } = site;
  const all = [...(taking.target ? [taking.target] : []), ...bindings];
  const call = spell(
    site,
    bindings.map(({ pattern }) => pattern),
    false,
  );
  const outputs = taking.gives === "list" ? [] : bindings.flatMap(({ output }) => output ?? []);
  const make = (inAnyOrder: boolean): Operation => {
    const pick = (way: Pick<Taking, "shown" | "inAnyOrder">): string[] =>
      (inAnyOrder && way.inAnyOrder) || way.shown || [];
    const shownOutputs = outputs.flatMap((output, at) => [
      `script_say("${taking.shown || at > 0 ? " and" : " gives"} ");`,
      ...pick(output),
    ]);
    const calling = [
      taking.gives === "print" ? "script_begin_printing_call();" : "script_begin_call();",
      taking.statement(
        spell(
          site,
          bindings.map(({ argument }) => argument),
          true,
        ),
      ),
      "script_end_call();",
      ...(taking.shown ? ['script_say(" returns ");', ...pick(taking)] : []),
      ...(success ? block(`if (${success})`, shownOutputs) : shownOutputs),
      ...(taking.cleanup ?? []),
    ];
    const [output] = outputs;
    return {
      ...{ name: groupOf(site), declared, subject, slots: all.flatMap(({ slots }) => slots) },
      pattern: taking.target && declared.kind !== "constructor" ? `%o = ${call}` : call,
      gives: !output ? taking.gives : success ? "maybe" : output.gives,
      code: [
        ...[...all.flatMap(({ setup }) => setup), ...(taking.setup ?? [])],
        ...guarded(calling, site),
        ...afterwards(bindings, taking),
        ...bindings.flatMap(({ cleanup }) => cleanup ?? []),
      ],
    };
  };
  const givesList = [taking, ...outputs].some(({ inAnyOrder }) => inAnyOrder);
  return { ...make(false), inAnyOrder: givesList ? make(true) : undefined };
}

function guarded(statements: string[], { lab }: Site): string[] {
  const throws = lab.isCxx && /\bthrow\b|\.at\s*\(/.test(lab.solutionCode);
  return throws ? ["try {", ...statements, "} catch (...) {", "show_exception();", "}"] : statements;
}

/** Shows the arguments as the call left them, and frees every node. */
function afterwards(bindings: Binding[], taking: Taking): string[] {
  const left = bindings.flatMap((binding) => binding.left ?? []);
  const changeable = left.filter(({ shown }) => shown.length > 0);
  const isAlone = changeable.length === 1 && !taking.shown && taking.gives !== "print";
  const owned = [...left, { name: "result", nodes: taking.nodes }].filter(({ nodes }) => nodes);
  const cuts = owned.map(({ name, nodes }) => {
    const problem = `${name === "result" ? "the result" : name} shares a node with another argument`.replace(
      /(result.*)another/,
      "$1an",
    );
    return `cut_repeated_${nodes}(&${name}, "${problem}");`;
  });
  return [
    ...changeable.flatMap(({ name, shown }) => [
      `script_say("${isAlone ? " leaves " : `\\n  and leaves ${name} as `}");`,
      ...shown,
    ]),
    ...(owned.length > 1 ? ["script_forget_visits();", ...cuts] : []),
    ...owned.map(({ name, nodes }) => `free_${nodes}(${name});`),
  ];
}

/** `a[0] = 1`, for a subscript that gives a reference. */
function assignmentThrough(site: Site): Readings[] {
  const { result, name, parameters, kind } = site.declared;
  const isPlace = result.kind === "reference" && !result.to.isConst && isValue(result.to);
  if (!isPlace || kind !== "method" || (name !== "operator[]" && name !== "at")) return [];
  const bindings = [...selfOf(site), ...bindingsOf(parameters, site).flatMap((ways) => ways.slice(0, 1))];
  const type = result.to;
  const taking: Taking = {
    gives: "nothing",
    setup: declareFromScript(type, "stored"),
    statement: (call) => `${call} = stored;`,
  };
  const { pattern, slots, ...rest } = operationOf(bindings, taking, "", site);
  return [[{ ...rest, pattern: `${pattern} = %v`, slots: [...slots, { kind: "value", name: "value", type }] }]];
}

/** `begin` and `end` are tried together, in a loop over the object. */
function iteration(site: Site): Readings[] {
  if (site.declared.name !== "begin") return [];
  const [self] = selfOf(site) as [Binding];
  const items = [
    "script_show_number(item);",
    "script_show_text(std::string(item).c_str());",
    "script_show_char(item);",
  ];
  const held = site.lab.functions.flatMap(({ owner, parameters }) => (owner === site.declared.owner ? parameters : []));
  const kinds = held.map(({ type }) => withoutReference(type).kind);
  const item = items[kinds.includes("string") ? 1 : kinds.includes("character") ? 2 : 0] as string;
  const make = (inAnyOrder: boolean): Operation => ({
    ...{ name: groupOf(site), declared: site.declared, subject: site.subject, gives: "list" },
    ...{ pattern: `for (item : ${self.pattern})`, slots: [{ kind: "object", fate: "read" }] },
    code: [
      ...[...self.setup, 'script_say(" visits ");', "script_show_opening('[');", "script_begin_call();"],
      ...[`for (const auto& item : ${self.argument}) ${item}`, "script_end_call();"],
      inAnyOrder ? "script_show_closing_sorted();" : "script_show_closing(']');",
    ],
  });
  return [[{ ...make(false), inAnyOrder: make(true) }]];
}

/** Overloads that a script would write alike are told apart by casts. */
function withDistinctPatterns(readings: Readings[]): Readings[] {
  const alike = groupBy(
    readings,
    ([first]) => `${first?.subject?.letters} ${first?.pattern} ${first && isDestroyer(first)}`,
  );
  const cast = (operation: Operation): Operation => {
    const types = operation.slots.flatMap((slot) =>
      slot.kind === "object"
        ? []
        : "type" in slot
          ? `${slot.type.spelling}${slot.kind === "list" ? "[]" : ""}`
          : "nodes",
    );
    const pattern = operation.pattern.replace(/%v/g, () => `(${types.shift()})%v`);
    return { ...operation, pattern, inAnyOrder: operation.inAnyOrder && { ...operation.inAnyOrder, pattern } };
  };
  const later = new Set([...alike.values()].flatMap((same) => same.slice(1)));
  return readings.map((each) => (later.has(each) ? each.map(cast) : each));
}
