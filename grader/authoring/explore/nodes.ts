// Open structs that link to their own kind. The driver builds, reads and frees those itself.
import type { Interface } from "./header.js";
import { isBookkeeping, linksBack } from "./names.js";
import { type Field, isText, type Struct, structBehind } from "./types.js";
import { assignFromScript, isValue, showTuple } from "./values.js";

export interface NodeKind {
  struct: Struct;
  /** One for a list, and two for a tree. */
  links: string[];
  /** The link to the node before, or to the parent. */
  back?: string;
  payload: Field[];
  /** It has no field, such as a height, that only the lab's own functions can fill in. */
  isBuildable: boolean;
  /** What the names of the driver's functions for it end in. */
  suffix: string;
}

/** Only a header that is given fixes a struct for every solution. */
export function nodeKindOf(struct: Struct, lab: Interface): NodeKind | undefined {
  if (struct.hasSecrets || !lab.program.given.some(({ name }) => name === struct.file)) return undefined;
  const pointers = struct.fields.filter(
    ({ type }) => type.kind === "pointer" && structBehind(type.to)?.struct === struct,
  );
  const back = pointers.length > 1 ? pointers.find(({ name }) => linksBack(name))?.name : undefined;
  const links = pointers.map(({ name }) => name).filter((name) => name !== back);
  const others = struct.fields.filter((field) => !pointers.includes(field));
  const payload = others.filter(({ name }, at) => at === 0 || !isBookkeeping(name));
  const isReadable = payload.length > 0 && payload.every(({ type }) => isValue(type) || isText(type));
  if (!isReadable || links.length === 0 || links.length > 2) return undefined;
  const isOnlyKind = lab.structs.every(
    (other) => other === struct || !other.fields.some(({ type }) => structBehind(type)?.struct === other),
  );
  const isTaken = lab.functions.some(({ name }) => /^(take|show|free)_nodes$/.test(name));
  const suffix = isOnlyKind && !isTaken ? "nodes" : `${struct.name.toLowerCase()}_nodes`;
  return { struct, links, back, payload, isBuildable: payload.length === others.length, suffix };
}

export function usesNew({ isCxx, solutionCode, program }: Interface): boolean {
  const code = [solutionCode, ...program.given.map(({ text }) => text)].find((text) =>
    /\b(new|delete|malloc|free)\b/.test(text),
  );
  return isCxx && !(/\b(malloc|free)\s*\(/.test(code ?? "") && !/\b(new|delete)\b/.test(code ?? ""));
}

export function showPayload({ payload }: NodeKind, node: string): string[] {
  return showTuple(payload.map(({ name, type }) => [type, `${node}->${name}`])) as string[];
}

/** The driver's functions for a kind of node, by name. Each comes after those that it calls. */
export function nodeFunctions(kind: NodeKind, lab: Interface): Map<string, string[]> {
  const { suffix, links, struct } = kind;
  const node = `${struct.spelling}*`;
  const shared = {
    [`take_one_of_${suffix}`]: [
      "// Makes a node of the script's next value.",
      `static ${node} take_one_of_${suffix}(void) {`,
      `${node} node = ${allocation(kind, lab)};`,
      ...kind.payload.flatMap((field) => fill(field, lab)),
      ...[...links, ...(kind.back ? [kind.back] : [])].map((link) => `node->${link} = NULL;`),
      "return node;",
      "}",
    ],
    [`cut_repeated_${suffix}`]: [
      "// Cuts each link to a node that was met before, so that every walk ends and no node is freed twice.",
      `static void cut_repeated_${suffix}(${node}* link, const char* problem) {`,
      `for (; *link != NULL; link = &(*link)->${links.at(-1)}) {`,
      ...["if (!script_first_visit(*link)) {", "script_complain(problem);", "*link = NULL;", "return;", "}"],
      ...links.slice(0, -1).map((link) => `cut_repeated_${suffix}(&(*link)->${link}, problem);`),
      "}",
      "}",
    ],
    [`free_${suffix}`]: [
      `static void free_${suffix}(${node} node) {`,
      "while (node != NULL) {",
      `${node} rest = node->${links.at(-1)};`,
      ...links.slice(0, -1).map((link) => `free_${suffix}(node->${link});`),
      ...release(kind, lab),
      "node = rest;",
      "}",
      "}",
    ],
  };
  return new Map(Object.entries({ ...shared, ...(links.length === 1 ? listFunctions(kind) : treeFunctions(kind)) }));
}

function listFunctions(kind: NodeKind): Record<string, string[]> {
  const { suffix, links, back, struct } = kind;
  const [node, next] = [`${struct.spelling}*`, links[0]];
  const ifBack = (...lines: string[]): string[] => (back ? lines : []);
  return {
    [`take_${suffix}`]: [
      "// Builds the list that the script gives next, such as [1, 2].",
      `static ${node} take_${suffix}(void) {`,
      ...[`${node} first = NULL;`, `${node} last = NULL;`],
      "for (script_take_opening(); !script_take_closing();) {",
      `${node} node = take_one_of_${suffix}();`,
      ...ifBack(`node->${back} = last;`),
      ...["if (last == NULL) first = node;", `else last->${next} = node;`, "last = node;"],
      ...["}", "return first;", "}"],
    ],
    [`show_${suffix}`]: [
      `static void show_${suffix}(${node}* head) {`,
      "script_forget_visits();",
      `cut_repeated_${suffix}(head, "the list never ends: its last node links back into it");`,
      ...ifBack(`${node} before = NULL;`),
      "script_show_opening('[');",
      `for (${node} node = *head; node != NULL; node = node->${next}) {`,
      ...showPayload(kind, "node"),
      ...ifBack(
        `if (node->${back} != before) script_complain("a node's ${back} is not the node before it");`,
        "before = node;",
      ),
      ...["}", "script_show_closing(']');", "}"],
    ],
    [`show_place_among_${suffix}`]: [
      `static void show_place_among_${suffix}(const ${node} wanted, const ${node} node) {`,
      "int place = 1;",
      `for (; node != NULL && node != wanted && place < 1000; node = node->${next}) place++;`,
      ...showPlace(['script_say("node ");', "script_show_number(place);"], "node == wanted"),
    ],
  };
}

function treeFunctions(kind: NodeKind): Record<string, string[]> {
  const { suffix, links, back, struct } = kind;
  const [node, left, right] = [`${struct.spelling}*`, ...links];
  const eachChild = (line: (child: string) => string): string[] =>
    back ? links.map((link) => line(`node->${link}`)) : [];
  const checkParents = eachChild(
    (child) =>
      `if (${child} != NULL && ${child}->${back} != node) script_complain("a node's ${back} is not the node above it");`,
  );
  const cutCycles = [
    "script_forget_visits();",
    `cut_repeated_${suffix}(root, "two links of the tree lead to one node");`,
  ];
  return {
    [`take_${suffix}`]: [
      "// Builds the tree that the script gives next: [] is empty, [2] is a leaf, and [2, [1], []] has a left child.",
      `static ${node} take_${suffix}(void) {`,
      ...["script_take_opening();", "if (script_take_closing()) return NULL;"],
      ...[`${node} node = take_one_of_${suffix}();`, "if (script_take_closing()) return node;"],
      ...links.map((link) => `node->${link} = take_${suffix}();`),
      ...eachChild((child) => `if (${child} != NULL) ${child}->${back} = node;`),
      ...["script_take_closing();", "return node;", "}"],
    ],
    [`show_subtree_of_${suffix}`]: [
      `static void show_subtree_of_${suffix}(const ${node} node) {`,
      ...["script_show_opening('[');", "if (node != NULL) {", ...showPayload(kind, "node"), ...checkParents],
      `if (node->${left} != NULL || node->${right} != NULL) {`,
      ...links.map((link) => `show_subtree_of_${suffix}(node->${link});`),
      ...["}", "}", "script_show_closing(']');", "}"],
    ],
    [`show_${suffix}`]: [
      `static void show_${suffix}(${node}* root) {`,
      ...cutCycles,
      `show_subtree_of_${suffix}(*root);`,
      "}",
    ],
    [`show_each_of_${suffix}`]: [
      `static void show_each_of_${suffix}(const ${node} node) {`,
      ...["if (node == NULL) return;", ...checkParents, `show_each_of_${suffix}(node->${left});`],
      ...[...showPayload(kind, "node"), `show_each_of_${suffix}(node->${right});`, "}"],
    ],
    [`show_in_order_${suffix}`]: [
      "// From left to right, for a call that may leave the tree in any shape.",
      `static void show_in_order_${suffix}(${node}* root) {`,
      ...[...cutCycles, `script_say("in order ");`, "script_show_opening('[');", `show_each_of_${suffix}(*root);`],
      ...["script_show_closing(']');", "}"],
    ],
    [`is_among_${suffix}`]: [
      `static int is_among_${suffix}(const ${node} wanted, const ${node} node) {`,
      "if (node == NULL || !script_first_visit(node)) return 0;",
      `return node == wanted || ${links.map((link) => `is_among_${suffix}(wanted, node->${link})`).join(" || ")};`,
      "}",
    ],
    [`show_place_among_${suffix}`]: [
      `static void show_place_among_${suffix}(const ${node} wanted, const ${node} root) {`,
      "script_forget_visits();",
      ...showPlace(
        ['script_say("the node with ");', ...showPayload(kind, "wanted")],
        `is_among_${suffix}(wanted, root)`,
      ),
    ],
  };
}

function showPlace(shown: string[], isFound: string): string[] {
  return [
    ...["if (wanted == NULL) {", 'script_say("NULL");', `} else if (${isFound}) {`, ...shown, "} else {"],
    ...[
      'script_say("another node");',
      'script_complain("the result is none of the nodes that were passed in");',
      "}",
      "}",
    ],
  ];
}

/** A C++ node may have no default constructor. Any will do, since every field is set afterwards. */
function allocation({ struct }: NodeKind, lab: Interface): string {
  if (!usesNew(lab)) return `(${struct.spelling}*)malloc(sizeof *node)`;
  const [shortest] = lab.functions
    .filter(
      ({ kind, owner, parameters }) =>
        kind === "constructor" &&
        owner === struct &&
        !parameters.some(({ type }) => structBehind(type)?.pointers === 0),
    )
    .map(({ parameters }) => parameters.filter(({ hasDefault }) => !hasDefault))
    .sort((a, b) => a.length - b.length);
  const blanks = (shortest ?? []).map(({ type }) => (isText(type) ? '""' : "{}"));
  return `new ${struct.spelling}(${blanks.join(", ")})`;
}

/** How the solution frees the string in a field. If it never does, nodes only borrow their strings. */
function releaseOfText({ name, type }: Field, { solutionCode }: Interface): "free" | "delete[]" | undefined {
  const [, how] = new RegExp(`\\b(free|delete)\\b[^;]*(->|\\.)\\s*${name}\\s*[);]`).exec(solutionCode) ?? [];
  const isCopied = new RegExp(`(->|\\.)\\s*${name}\\s*=[^;]*\\b(strn?dup|malloc)\\b`).test(solutionCode);
  return type.kind !== "pointer" ? undefined : how === "delete" ? "delete[]" : how || isCopied ? "free" : undefined;
}

function fill(field: Field, lab: Interface): string[] {
  const place = `node->${field.name}`;
  if (field.type.kind !== "pointer") return assignFromScript(field.type, place);
  const how = releaseOfText(field, lab);
  if (how === "delete[]") return [`${place} = strcpy(new char[64], script_take_text());`];
  return [`${place} = ${how ? "script_copy_text" : "script_keep_text"}();`];
}

function release(kind: NodeKind, lab: Interface): string[] {
  if (lab.functions.some(({ kind: what, owner }) => what === "destructor" && owner === kind.struct))
    return [...kind.links.map((link) => `node->${link} = NULL;  // The destructor may follow it.`), "delete node;"];
  const texts = kind.payload.flatMap((field) => {
    const how = releaseOfText(field, lab);
    return how === "free" ? `free((void*)node->${field.name});` : how ? `delete[] node->${field.name};` : [];
  });
  return [...texts, usesNew(lab) ? "delete node;" : "free(node);"];
}
