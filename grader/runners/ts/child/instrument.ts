// Adds calls to the guest's hooks: at each statement, loop turn, function and catch. Lines stay where they were.
import type { AnyNode, BlockStatement, Expression, Function as FunctionNode, Program, Statement } from "acorn";
import { type OperandHook, REST_MARKER } from "../operand-hooks.js";
import { HOOK_PREFIX as $, CALLS_SUPER, FILE_SHIFT, type Site, TOP_LEVEL } from "../protocol.js";
import { hookedOperands } from "./operands.js";
import { boundNames, callsSuper, childrenOf, declaredNames, isBoilerplate, lineOf } from "./syntax.js";

export interface Instrumented {
  /** `probed` code also hands over its variables at each statement. The sites are the same. */
  code(probed: boolean): string;
  sites: Site[];
}

interface Scope {
  function: string;
  /** The variables that have been declared at this point; null in a generator, which has no frame of its own. */
  variables: string[] | null;
  className?: string;
}

const rethrow = `catch(${$}e){throw ${$}threw(${$}e)}`;

export function instrument(source: string, program: Program, fileIndex: number): Instrumented {
  const instrumenter = new Instrumenter(source, fileIndex);
  instrumenter.module(program, fileIndex === 0);
  const insertions = instrumenter.insertions.sort((a, b) => a.at - b.at);
  return {
    sites: instrumenter.sites,
    code: (probed) =>
      insertions
        .map(({ at, plain, withProbe }, i) => (probed ? withProbe : plain) + source.slice(at, insertions[i + 1]?.at))
        .join(""),
  };
}

/** Openings are inserted on the way down and closings on the way up, so a stable sort nests them rightly. */
class Instrumenter {
  readonly insertions: { at: number; plain: string; withProbe: string }[] = [];
  readonly sites: Site[] = [];
  /** Operands that are still to be visited, and the hook that each goes through. */
  private readonly operands = new Map<AnyNode, OperandHook>();

  constructor(
    private readonly source: string,
    private readonly fileIndex: number,
  ) {}

  module(program: Program, isEntry: boolean): void {
    const body = program.body as Statement[];
    const scope = { function: isEntry ? "main" : TOP_LEVEL, variables: [] };
    this.insert(0, `${$}enter(${this.site(program, scope)});try{`);
    const named = (type: string): string[] =>
      body.flatMap((node) => (node.type === type && "id" in node ? [node.id.name] : []));
    const variables = isEntry ? [] : body.filter((node) => !isBoilerplate(this.source, node)).flatMap(declaredNames);
    // Only functions can share a probe, since a call to exit may come before the others are declared.
    const groups = [
      named("FunctionDeclaration"),
      ...[...named("ClassDeclaration"), ...variables].map((name) => [name]),
    ];
    for (const names of groups) this.insert(0, `${$}globals(${probe(names)});`);
    this.statements(body, scope, this.source.length, "\n");
    this.insert(this.source.length, `\n}${rethrow}finally{${$}leave()}`);
  }

  private statements(body: Statement[], outer: Scope, end?: number, lead = ""): void {
    let scope = outer;
    for (const statement of body) {
      this.statement(statement, scope);
      scope = declaring(scope, callsSuper(statement) ? ["this"] : declaredNames(statement));
    }
    if (end !== undefined && scope.variables) this.insert(end, "", `${lead};${$}see(${probe(scope.variables)})`);
  }

  private statement(node: Statement, scope: Scope): void {
    const isSilent = /^(Function|Empty|Block|While)/.test(node.type) || isBoilerplate(this.source, node);
    if (!isSilent) this.mark(node, scope, "", ";", callsSuper(node));
    this.visit(node, scope);
  }

  private visit(node: AnyNode, scope: Scope, name?: string): void {
    const hook = this.operands.get(node);
    for (const [operand, itsHook] of hookedOperands(node)) this.operands.set(operand, itsHook);
    if (hook) this.insert(node.start, ` ${$}${hook}((`);
    this.visitByType(node, scope, name);
    if (hook) this.insert(node.end, "))");
  }

  private visitByType(node: AnyNode, scope: Scope, name?: string): void {
    switch (node.type) {
      case "ObjectPattern": {
        const last = node.properties.at(-1);
        if (last?.type === "RestElement") this.insert(last.start, `${REST_MARKER}:{}=0,`);
        this.children(node, scope);
        break;
      }
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        this.function(node, { ...scope, function: node.id?.name ?? name ?? scope.function, variables: [] });
        break;
      case "ClassDeclaration":
      case "ClassExpression":
        this.children(node, { ...scope, className: node.id?.name ?? name });
        break;
      case "MethodDefinition": {
        this.visit(node.key, scope);
        const method = `${scope.className}.${node.key.type.endsWith("Identifier") ? Reflect.get(node.key, "name") : "method"}`;
        const isConstructor = node.kind === "constructor";
        this.function(node.value, { function: method, variables: isConstructor ? [] : ["this"] }, isConstructor);
        break;
      }
      case "VariableDeclarator":
        this.visit(node.id, scope);
        if (node.init) this.visit(node.init, scope, boundNames(node.id)[0]);
        break;
      case "BlockStatement":
      case "StaticBlock":
        this.statements(node.body, scope, node.end - 1);
        break;
      case "SwitchCase":
        if (node.test) this.visit(node.test, scope);
        this.statements(node.consequent, scope);
        break;
      case "IfStatement":
        this.watched("tested", node.test, scope);
        for (const branch of [node.consequent, node.alternate]) if (branch) this.braced(branch, scope, "");
        break;
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        this.loop(node, scope);
        break;
      case "ReturnStatement":
        if (node.argument) this.watched("returning", node.argument, scope);
        break;
      case "TryStatement":
        this.guarded(node.block, scope, "");
        if (node.handler?.param) this.visit(node.handler.param, scope);
        for (const block of [node.handler?.body, node.finalizer])
          if (block) this.guarded(block, scope, `${$}resume();`);
        break;
      default:
        this.children(node, scope);
    }
  }

  private children(node: AnyNode, scope: Scope): void {
    for (const child of childrenOf(node)) this.visit(child, scope);
  }

  private function(node: FunctionNode, outer: Scope, isConstructor = false): void {
    for (const parameter of node.params) this.visit(parameter, { ...outer, variables: null });
    const { body } = node;
    if (node.generator) {
      this.visit(body, { ...outer, variables: null });
      return;
    }
    const scope = declaring(outer, node.params.flatMap(boundNames));
    const opening = `${$}enter(${this.site(node as AnyNode, scope)});try{`;
    const handler = isConstructor ? `catch(${$}e){${$}e=${$}threw(${$}e);${$}abandon(()=>this);throw ${$}e}` : rethrow;
    const closing = `}${handler}finally{${$}leave()}`;
    if (body.type === "BlockStatement") {
      this.insert(body.start + 1, opening);
      this.visit(body, scope);
      this.insert(body.end - 1, closing);
    } else {
      this.insert(body.start, `{${opening}`);
      this.mark(body, scope, "", ";return ");
      this.watched("returning", body, scope);
      this.insert(body.end, `${closing}}`);
    }
  }

  private loop(node: Extract<AnyNode, { type: `${"For" | "While" | "DoWhile"}${string}` }>, outer: Scope): void {
    const head = "init" in node ? node.init : "left" in node ? node.left : null;
    const scope = declaring(outer, declaredNames(head));
    if (head) this.visit(head, outer);
    if ("right" in node) this.visit(node.right, outer);
    if ("test" in node && node.test) this.stepIn(node.test, scope, true);
    if ("update" in node && node.update) this.stepIn(node.update, scope, false);
    this.braced(node.body, scope, `${$}turn(${this.site(node, scope)});`);
  }

  private stepIn(expression: Expression, scope: Scope, isCondition: boolean): void {
    this.mark(expression, scope, "(", ",");
    if (isCondition) this.watched("tested", expression, scope);
    else this.visit(expression, scope);
    this.insert(expression.end, ")");
  }

  /** In a replay, the value goes through the hook. */
  private watched(hook: "tested" | "returning", expression: Expression, scope: Scope): void {
    this.insert(expression.start, "", ` ${$}${hook}((`);
    this.visit(expression, scope);
    this.insert(expression.end, "", "))");
  }

  private braced(body: Statement, scope: Scope, opening: string): void {
    this.insert(body.start, `{${opening}`);
    this.statement(body, scope);
    this.insert(body.end, "}");
  }

  /** The hooks see an exception before the program's own catch does. */
  private guarded(block: BlockStatement, scope: Scope, opening: string): void {
    this.insert(block.start, `{${opening}try`);
    this.visit(block, scope);
    this.insert(block.end, `${rethrow}}`);
  }

  private mark(node: AnyNode, scope: Scope, before: string, after: string, isSuperCall = false): void {
    const call = `${before}${$}at(${this.site(node, scope, isSuperCall)}`;
    const variables = scope.variables ? `,${probe(scope.variables)}` : "";
    this.insert(node.start, `${call})${after}`, `${call}${variables})${after}`);
  }

  private site(node: AnyNode, scope: Scope, isSuperCall = false): number {
    const index = this.sites.push({ function: scope.function, line: lineOf(node) }) - 1;
    return this.fileIndex * 2 ** FILE_SHIFT + 2 * index + (isSuperCall ? CALLS_SUPER : 0);
  }

  private insert(at: number, plain: string, withProbe: string = plain): void {
    this.insertions.push({ at, plain, withProbe });
  }
}

function declaring(scope: Scope, names: string[]): Scope {
  if (names.length === 0 || !scope.variables) return scope;
  return { ...scope, variables: [...new Set([...scope.variables, ...names])] };
}

function probe(variables: string[]): string {
  return `()=>({${variables.map((name) => (name === "this" ? "this:this" : name)).join(",")}})`;
}
