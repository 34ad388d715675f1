/**
 * Walks set-up code in the order in which it would run, keeping track of strings, objects,
 * functions and Hono apps. Every branch and loop is walked once, whatever its condition.
 */
import type { CallExpression, NewExpression, Node, ObjectExpression } from "oxc-parser";
import { lineAt } from "../../model/text/text.js";
import type { Parser } from "../imports/syntax.js";
import {
  callAppMethod,
  isAppClass,
  looksLikeRoute,
  madeBy,
  newApp,
  returnsItsArgument,
  use,
  type Place,
} from "./hono.js";
import { assign, declare, hoistFunctions, innerScope, lookUp } from "./scopes.js";
import {
  absent,
  forgetContents,
  holdsApp,
  oneOf,
  propertyOf,
  text,
  textOf,
  textsOf,
  unknown,
  type Closure,
  type Handler,
  type Instance,
  type Scope,
  type Value,
} from "./values.js";

export class Evaluator {
  /** What could not be read, each with its file and line. */
  readonly warnings = new Set<string>();
  readonly instances: Instance[] = [];
  /** The names that are called and declared nowhere: globals, or ones whose import is lost. */
  readonly undeclared = new Set<string>();
  /** All that may be middleware, whichever app it is on, and whether or not that is mounted. */
  readonly middleware: Handler[] = [];
  private readonly callStack = new Set<Node>();

  constructor(private readonly childKeys: Parser["visitorKeys"]) {}

  evaluate(node: Node, scope: Scope): Value {
    switch (node.type) {
      case "Identifier":
        return lookUp(scope, node.name);
      case "Literal":
        return typeof node.value === "string" ? text(node.value) : unknown;
      case "TemplateLiteral": {
        const parts = textsOf(this.evaluateAll(node.expressions, scope));
        const raw = node.quasis.map(({ value }) => value.cooked ?? value.raw);
        return text(parts && String.raw({ raw }, ...parts));
      }
      case "BinaryExpression": {
        const parts = textsOf(this.evaluateAll([node.left, node.right], scope));
        return node.operator === "+" ? text(parts?.join("")) : unknown;
      }
      case "ArrayExpression":
        return { kind: "list", items: this.evaluateAll(node.elements, scope) };
      case "ObjectExpression":
        return this.object(node, scope);
      case "MemberExpression": {
        const object = this.evaluate(node.object, scope);
        return propertyOf(object, this.nameOf(node.property, node.computed, scope));
      }
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return { kind: "function", node, scope };
      case "CallExpression":
      case "NewExpression":
        return this.invocation(node, scope);
      case "AwaitExpression":
        return this.evaluate(node.argument, scope);
      case "ChainExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
      case "TSInstantiationExpression":
        return this.evaluate(node.expression, scope);
      case "AssignmentExpression": {
        const right = this.evaluate(node.right, scope);
        const value = node.operator === "=" ? right : unknown;
        if (node.left.type === "Identifier") assign(scope, node.left.name, value);
        if (node.left.type === "MemberExpression") {
          forgetContents(this.evaluate(node.left.object, scope));
        }
        return value;
      }
      default:
        this.execute(node, scope);
        return unknown;
    }
  }

  /** Gives the function's result. A function that is already being read is not entered again. */
  call({ node, scope: outer }: Closure, args: readonly Value[]): Value {
    if (!node.body || this.callStack.has(node)) return unknown;
    this.callStack.add(node);
    const scope = innerScope(outer, []);
    node.params.forEach((param, index) => this.bind(param, args[index] ?? absent, scope));
    const value = this.evaluate(node.body, scope);
    this.callStack.delete(node);
    return node.body.type === "BlockStatement" ? oneOf(scope.returns) : value;
  }

  /** Calls a function as code that is out of sight would: with arguments that are not known. */
  callBlindly(closure: Closure): Value {
    return this.call(
      closure,
      closure.node.params.map(() => unknown),
    );
  }

  warn({ file }: Scope, node: Node, message: string): void {
    this.warnings.add(`${file.path}:${lineAt(file.text, node.start)}: ${message}`);
  }

  private execute(node: Node, scope: Scope): void {
    switch (node.type) {
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          this.bind(id, init ? this.evaluate(init, scope) : absent, scope);
        }
        return;
      case "ReturnStatement":
        scope.returns.push(node.argument ? this.evaluate(node.argument, scope) : absent);
        return;
      case "ForOfStatement":
      case "ForInStatement": {
        this.evaluate(node.right, scope);
        const inner = innerScope(scope);
        const variables = node.left.type === "VariableDeclaration" ? node.left.declarations : [];
        for (const { id } of variables) this.bind(id, unknown, inner);
        this.evaluate(node.body, inner);
        return;
      }
      case "BlockStatement": {
        const inner = innerScope(scope);
        hoistFunctions(inner, node.body);
        this.evaluateAll(node.body, inner);
        return;
      }
      case "ClassDeclaration":
        if (node.id) declare(scope, node.id.name, { kind: "class", name: node.id.name });
        return;
      default: {
        // Types name imports that set-up never uses, and JSX holds no routes.
        if (node.type.startsWith("TS") || node.type.startsWith("JSX")) return;
        const fields: Record<string, Node | (Node | null)[] | null> = Object(node);
        const children = this.childKeys[node.type]?.flatMap((key) => fields[key] ?? []);
        this.evaluateAll(children ?? [], innerScope(scope));
      }
    }
  }

  private invocation(node: CallExpression | NewExpression, scope: Scope): Value {
    const { callee } = node;
    const isMember = callee.type === "MemberExpression";
    const receiver = this.evaluate(isMember ? callee.object : callee, scope);
    const name = isMember ? this.nameOf(callee.property, callee.computed, scope) : undefined;
    const target = isMember ? propertyOf(receiver, name) : receiver;
    // In a chain of calls, each starts where the chain does, but its name is on its own line.
    const site = isMember ? callee.property : node;

    const handlerAt = (part: Node, value = () => this.evaluate(part, scope)): Handler => ({
      node: part,
      file: scope.file,
      callStart: site.start,
      value,
    });
    const handlers = node.arguments.map((argument) =>
      handlerAt(argument.type === "SpreadElement" ? argument.argument : argument),
    );
    const place = (): Place => ({
      file: scope.file.path,
      line: lineAt(scope.file.text, site.start),
    });

    if (isAppClass(target)) return newApp();
    if (name === "use") this.middleware.push(...handlers);
    if (target.kind === "method") {
      const hasSpread = node.arguments.some(({ type }) => type === "SpreadElement");
      return callAppMethod(target, {
        ...place(),
        handlers,
        argumentCount: hasSpread ? Infinity : node.arguments.length,
        argument: (index) => {
          const argument = node.arguments[index];
          return argument ? this.evaluate(argument, scope) : unknown;
        },
        warn: (message) => this.warn(scope, site, message),
      });
    }

    const args = this.evaluateAll(node.arguments, scope);
    if (target.kind === "function")
      return madeBy(functionName(target, callee, name), this.call(target, args));
    if (target.kind === "external" && !target.from) this.undeclared.add(target.name);
    if (returnsItsArgument(target)) return args[0] ?? unknown;
    if (looksLikeRoute(name, args)) {
      this.warn(scope, site, "this route is not listed, as gen cannot tell which app it is on");
      return unknown;
    }
    const result: Value = { kind: "unknown", call: { target, args } };
    if (args.some(holdsApp)) {
      // It may just as well put a middleware on the app.
      const handler = handlerAt(node, () => result);
      this.middleware.push(handler);
      for (const app of args) if (app.kind === "app") use(app, text("*"), [handler], place());
      this.warn(
        scope,
        site,
        "gen cannot follow this call, so any routes that it adds are not listed",
      );
    }
    if (name === "push" || name === "unshift") forgetContents(receiver);
    for (const argument of args) if (argument.kind === "function") this.callBlindly(argument);
    if (target.kind !== "class") return result;
    const instance: Instance = { kind: "instance", className: target.name, args };
    this.instances.push(instance);
    return instance;
  }

  private object(node: ObjectExpression, scope: Scope): Value {
    const properties = new Map<string, Value>();
    let isOpen = false;
    for (const property of node.properties) {
      const isSpread = property.type === "SpreadElement";
      const name = isSpread ? undefined : this.nameOf(property.key, property.computed, scope);
      const value = this.evaluate(isSpread ? property.argument : property.value, scope);
      if (name !== undefined) {
        properties.set(name, value);
      } else if (isSpread && value.kind === "object") {
        for (const [key, item] of value.properties) properties.set(key, item);
        isOpen ||= value.isOpen;
      } else {
        isOpen = true;
      }
    }
    return { kind: "object", properties, isOpen };
  }

  private bind(pattern: Node, value: Value, scope: Scope): void {
    switch (pattern.type) {
      case "Identifier":
        return declare(scope, pattern.name, value);
      case "AssignmentPattern": {
        const given = value === absent ? this.evaluate(pattern.right, scope) : value;
        return this.bind(pattern.left, given, scope);
      }
      case "RestElement":
        return this.bind(pattern.argument, unknown, scope);
      case "Property": {
        const name = this.nameOf(pattern.key, pattern.computed, scope);
        return this.bind(pattern.value, propertyOf(value, name), scope);
      }
      case "ObjectPattern":
        return pattern.properties.forEach((property) => this.bind(property, value, scope));
      case "ArrayPattern":
        return pattern.elements.forEach((item) => item && this.bind(item, unknown, scope));
    }
  }

  private evaluateAll(nodes: readonly (Node | null)[], scope: Scope): Value[] {
    return nodes.map((node) => (node ? this.evaluate(node, scope) : absent));
  }

  private nameOf(key: Node, isComputed: boolean, scope: Scope): string | undefined {
    return key.type === "Identifier" && !isComputed ? key.name : textOf(this.evaluate(key, scope));
  }
}

/** The name that a function is declared with, or else the one that it is called by. */
function functionName({ node }: Closure, callee: Node, member: string | undefined): string {
  return node.id?.name ?? (callee.type === "Identifier" ? callee.name : (member ?? ""));
}
