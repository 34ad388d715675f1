// Reads the methods of a port or a service from the app's own code.

import type { Node, ParamPattern, TSTypeAnnotation, TSTypeParameterDeclaration } from "oxc-parser";
import { GenError } from "../../model/errors.js";
import { namesIn, parseSignature } from "../../model/signatures/parse.js";
import { isWord } from "../../model/signatures/tokens.js";
import { nameOf, type Module } from "./modules.js";
import { tryType, typeText, type TypeCollector } from "./named-types.js";

interface Callable {
  readonly params: readonly ParamPattern[];
  readonly returnType?: TSTypeAnnotation | null;
  readonly typeParameters?: TSTypeParameterDeclaration | null;
  readonly async?: boolean;
}

interface Method {
  readonly name: string;
  readonly module: Module;
  readonly node: Node & Callable;
}

/**
 * The signatures of the interface or class `owner`. For a port, gen must spell each type in another
 * file, so one that cannot be imported is named through the port itself.
 */
export function readMethods(
  collector: TypeCollector,
  module: Module,
  owner: string,
  isPort: boolean,
): string[] {
  const node = module.declarations.get(owner)?.node;
  const methods = node ? methodsIn(collector, module, node, isPort, []) : [];
  return methods.map((method, index) => {
    if (methods.findIndex(({ name }) => name === method.name) === index)
      return signatureOf(collector, method, owner, isPort);
    throw unreadable(
      method.module,
      method.node,
      `${method.name} is overloaded`,
      "Give each form a name of its own.",
    );
  });
}

function methodsIn(
  collector: TypeCollector,
  module: Module,
  node: Node,
  isPort: boolean,
  above: Node[],
): Method[] {
  if ("typeParameters" in node && node.typeParameters) {
    throw unreadable(
      module,
      node,
      "it is generic",
      "Declare an interface that spells out its methods.",
    );
  }
  const parents =
    node.type === "TSInterfaceDeclaration" && !above.includes(node) ? node.extends : [];
  const inherited = parents.flatMap((parent) => {
    const { declared } = collector.modules.find(module, nameOf(parent.expression));
    if (declared)
      return methodsIn(collector, declared.module, declared.node, isPort, [...above, node]);
    throw unreadable(
      module,
      parent,
      "it extends a type outside the app",
      "Spell out the methods that the app needs.",
    );
  });
  const own = membersOf(node).flatMap((member): Method[] => {
    const isHidden =
      "accessibility" in member &&
      (member.accessibility === "private" || member.accessibility === "protected" || member.static);
    const name =
      "key" in member && "computed" in member && !member.computed ? nameOf(member.key) : "";
    if (isHidden || name === "constructor" || ("optional" in member && member.optional)) return [];
    const callable = callableOf(member);
    if (callable && isWord(name)) return [{ name, module, node: callable }];
    if (!isPort) return [];
    throw unreadable(
      module,
      member,
      `${name || "this member"} is not a method`,
      "Make it one, or write this port's adapter by hand.",
    );
  });
  return [...inherited.filter(({ name }) => !own.some((one) => one.name === name)), ...own];
}

function membersOf(node: Node): readonly Node[] {
  if (node.type === "TSInterfaceDeclaration" || node.type === "ClassDeclaration")
    return node.body.body;
  const isLiteral =
    node.type === "TSTypeAliasDeclaration" && node.typeAnnotation.type === "TSTypeLiteral";
  return isLiteral && "members" in node.typeAnnotation ? node.typeAnnotation.members : [];
}

function callableOf(member: Node): (Node & Callable) | undefined {
  if (member.type === "TSMethodSignature") return member.kind === "method" ? member : undefined;
  if (member.type === "MethodDefinition" || member.type === "TSAbstractMethodDefinition")
    return member.kind === "method" ? member.value : undefined;
  if (member.type === "PropertyDefinition" && member.value?.type === "ArrowFunctionExpression")
    return member.value;
  const type =
    member.type === "TSPropertySignature" ? member.typeAnnotation?.typeAnnotation : undefined;
  return type?.type === "TSFunctionType" ? type : undefined;
}

function signatureOf(
  collector: TypeCollector,
  { name, module, node }: Method,
  owner: string,
  isPort: boolean,
): string {
  const generics = node.typeParameters?.params.map((parameter) => parameter.name.name) ?? [];
  const spelled = (annotation: Node | undefined, fallback: string): string => {
    const type = annotation && tryType(typeText(module, annotation));
    const names = type ? namesIn(type).filter((one) => !generics.includes(one)) : [];
    const areImportable = !names.map((one) => collector.add(module, one)).includes(false);
    return type && (areImportable || !isPort) ? type.text : fallback;
  };
  for (const { constraint } of node.typeParameters?.params ?? [])
    spelled(constraint ?? undefined, "");

  const method = `${owner}["${name}"]`;
  const parameters = node.params.map((parameter, index) => {
    const pattern = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    const word =
      nameOf(pattern.type === "RestElement" ? pattern.argument : pattern) ||
      `input${index > 0 ? index + 1 : ""}`;
    const annotation =
      "typeAnnotation" in pattern ? pattern.typeAnnotation?.typeAnnotation : undefined;
    const implied =
      parameter.type === "AssignmentPattern" && parameter.right.type === "Literal" && !annotation
        ? typeof parameter.right.value
        : undefined;
    const type = implied ?? spelled(annotation, `Parameters<${method}>[${index}]`);
    if (pattern.type === "RestElement")
      return `...${word}: ${spelled(annotation, `Parameters<${method}>[${index}][]`)}`;
    const isOptional = node.params
      .slice(index)
      .every(
        (one) =>
          one.type === "AssignmentPattern" ||
          one.type === "RestElement" ||
          ("optional" in one && one.optional),
      );
    return `${word}${isOptional ? "?" : ""}: ${type}`;
  });
  const returned = node.returnType?.typeAnnotation;
  const isAsync =
    node.async || (returned?.type === "TSTypeReference" && nameOf(returned.typeName) === "Promise");
  const returns = spelled(
    returned,
    isAsync ? `Promise<Awaited<ReturnType<${method}>>>` : `ReturnType<${method}>`,
  );
  const source = `${name}${node.typeParameters ? module.textOf(node.typeParameters) : ""}(${parameters.join(", ")}): ${returns}`;
  try {
    return parseSignature(source).text;
  } catch (error) {
    if (!(error instanceof GenError)) throw error;
    throw unreadable(
      module,
      node,
      `${name} has a form that gen does not know`,
      "Simplify its signature, or write this part by hand.",
    );
  }
}

function unreadable(module: Module, node: Node, problem: string, hint: string): GenError {
  return new GenError(
    "unreadable-declaration",
    `gen cannot use ${module.placeOf(node)}: ${problem}`,
    hint,
  );
}
