import { parseExpressionAt } from "acorn";
import type { FunctionExpression, Node } from "estree";
import { childrenOf, namesIn } from "./walk.js";

type Placed = Node & { readonly start: number; readonly end: number };

/** What a bundler calls its helpers, before and after minifying. */
const HELPER_NAME = /^[_$]|^.{1,3}$/;

/**
 * Turns the source of a function that holds only declarations, and returns an array, into a module. `exports` has each export's
 * place in that array. A bundler may have rewritten the function, and the result is undefined if it no longer stands alone.
 */
export function moduleOfFunction(source: string, exports: ReadonlyMap<string, number>): string | undefined {
  const textOf = (node: Node): string => source.slice((node as Placed).start, (node as Placed).end);
  const { body } = (parseExpressionAt(source, 0, { ecmaVersion: "latest" }) as unknown as FunctionExpression).body;
  const declarations = body.filter(({ type }) => type.endsWith("Declaration"));
  const steps = body.filter((statement) => !declarations.includes(statement)).flatMap(stepsOf);
  const result = steps.pop();
  const namers = new Set(steps.map(namerOf));
  if (result?.type !== "ArrayExpression" || namers.has(undefined)) return undefined;

  const declared = new Set([...namers, ...declarations.flatMap(declaredBy)]);
  const needsHelper = (node: Node): boolean =>
    freeNames(node).some((name) => !declared.has(name) && !(name in globalThis) && HELPER_NAME.test(name));
  if ([...declarations, result].some(needsHelper)) return undefined;

  const values = [...exports].map(([name, place]) => `var ${name}$part = ${textOf(result.elements[place] as Node)};`);
  const list = [...exports.keys()].map((name) => `${name}$part as ${name}`);
  const standIns = [...namers].map((name) => `function ${name}(named) { return named; }`);
  return `${[...standIns, ...declarations.map(textOf), ...values].join("\n")}\nexport { ${list} };`;
}

/** A minifier joins statements with commas, into a `return` too. */
function stepsOf(statement: Node): Node[] {
  if (statement.type === "EmptyStatement" || "directive" in statement) return [];
  const step =
    statement.type === "ReturnStatement" ? statement.argument : statement.type === "ExpressionStatement" && statement.expression;
  return step && step.type === "SequenceExpression" ? step.expressions : [step || statement];
}

/** esbuild's `keepNames` follows each function with a call such as `__name(f, "f")`, which a module can do without. */
function namerOf(step: Node): string | undefined {
  if (step.type !== "CallExpression" || step.callee.type !== "Identifier") return undefined;
  return step.arguments.map(({ type }) => type).join() === "Identifier,Literal" ? step.callee.name : undefined;
}

function declaredBy(node: Node): string[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => [...namesIn(id)]);
  const { id, param, label } = node as Partial<Record<"id" | "param" | "label", Node | null>>;
  return [id, param, label].flatMap((pattern) => (pattern ? [...namesIn(pattern)] : []));
}

/** The names that a node mentions and nowhere declares. */
function freeNames(root: Node): string[] {
  const free = namesIn(root);
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop() as Node;
    const parameters = "params" in node ? node.params.flatMap((parameter) => [...namesIn(parameter)]) : [];
    for (const name of [...declaredBy(node), ...parameters]) free.delete(name);
    pending.push(...childrenOf(node));
  }
  return [...free];
}
