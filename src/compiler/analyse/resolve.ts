import { limitExceeded } from "../../errors/arguments.js";
import { aliasListWithoutGenerator, misplacedLambda, misplacedStar } from "../../errors/resolution.js";
import { cast } from "../../expressions/casts/cast.js";
import { checkTypeSize, MAX_NESTING } from "../../syntax/limits.js";
import { balanced, type CallSyntax, type CastSyntax, type ExpressionSyntax } from "../../syntax/tree.js";
import { quoteName } from "../../types/spelling.js";
import { resolveAggregate } from "./aggregates.js";
import { within } from "./analysis.js";
import { resolveParameter, userFunctionOf } from "./callers.js";
import { callScalar, resolveArguments, scalarOf } from "./calls.js";
import { resolveColonPath } from "./colon-path.js";
import { callText, minusText, namedAsCast } from "./column-names.js";
import { extract, findPath } from "./extract.js";
import { resolveQuantifiedLike, resolveRow, resolveSimpleCase } from "./forms.js";
import { resolveLiteral, resolveTypedLiteral } from "./literals.js";
import { isBareCall, type Resolved, type Scope, unresolved } from "./scope.js";

/** One level of brackets can hold several operators, each the right operand of a looser one. */
const MAX_LEVEL = 3 * MAX_NESTING;
const ASSOCIATIVE = new Set(["and", "or", "concat"]);
const LONG_CHAIN = 16;

/** `a + b + c + …` leans left without bound, so this loops along the first operands and recurses only into the others. */
export function resolve(syntax: ExpressionSyntax, outer: Scope): Resolved {
  const scope = { ...outer, level: outer.level + 1 };
  if (scope.level > MAX_LEVEL) throw limitExceeded("the nesting of operands", `${MAX_LEVEL} levels`).at({ span: syntax.span });
  const spine = [syntax];
  for (let first = firstOperand(syntax, scope); first; first = firstOperand(first, scope)) spine.push(first);
  const leaf = spine.pop() as ExpressionSyntax;
  let resolved = within(leaf.span, () => resolveLeaf(leaf, scope));
  while (spine.length > 0) {
    const chain = takeChain(spine);
    const { span } = chain[chain.length - 1];
    if (chain.length >= LONG_CHAIN) resolved = within(span, () => resolveChain(resolved, chain as CallSyntax[], scope));
    else for (const link of chain) resolved = within(link.span, () => resolveAround(resolved, link, scope));
  }
  return resolved;
}

function firstOperand(syntax: ExpressionSyntax, scope: Scope): ExpressionSyntax | undefined {
  if (syntax.kind !== "call") return "child" in syntax ? syntax.child : undefined;
  // Spark reports an unknown function before anything wrong in its arguments.
  if ("aggregate" in scalarOf(syntax, scope)) return undefined;
  return syntax.names || syntax.args[0]?.kind === "star" ? undefined : syntax.args[0];
}

/** Removes the innermost node, and any directly around it that apply the same associative operator. */
function takeChain(spine: ExpressionSyntax[]): ExpressionSyntax[] {
  const operatorOf = (syntax?: ExpressionSyntax): string | undefined =>
    syntax?.kind === "call" && ASSOCIATIVE.has(syntax.name) && syntax.args.length === 2 && syntax.args[1].kind !== "star"
      ? syntax.name
      : undefined;
  const chain = [spine.pop() as ExpressionSyntax];
  const operator = operatorOf(chain[0]);
  while (operator && operatorOf(spine.at(-1)) === operator) chain.push(spine.pop() as ExpressionSyntax);
  return chain;
}

function resolveChain(first: Resolved, chain: readonly CallSyntax[], scope: Scope): Resolved {
  const [{ name }] = chain;
  const rest = chain.map(({ args }) => resolve(args[1], scope));
  const { expression } = balanced([first, ...rest], (left, right) => callScalar(name, [left, right], scope));
  return { expression, text: rest.reduce((text, operand) => callText(name, [text, operand.text]), first.text) };
}

function resolveLeaf(syntax: ExpressionSyntax, scope: Scope): Resolved {
  scope.analysis.count(1);
  switch (syntax.kind) {
    case "literal":
      return resolveLiteral(syntax.value, syntax.dataType, scope.analysis.settings);
    case "typedLiteral":
      return resolveTypedLiteral(syntax, scope.analysis.settings);
    case "name": {
      const found = findPath(syntax.parts, scope);
      if (found) return found;
      if (!isBareCall(syntax.parts)) throw unresolved(syntax.parts, scope);
      return { ...callScalar(syntax.parts[0].toLowerCase(), [], scope), fieldName: syntax.parts[0] };
    }
    case "call": {
      const definition = scalarOf(syntax, scope);
      if ("aggregate" in definition) return resolveAggregate(definition, syntax, scope);
      return callScalar(syntax.name, resolveArguments(syntax, scope), scope, definition);
    }
    case "parameter":
      return resolveParameter(syntax, scope);
    case "row":
      return resolveRow(syntax, scope);
    default:
      throw syntax.kind === "star" ? misplacedStar() : misplacedLambda();
  }
}

/** A node whose first operand is resolved already. */
function resolveAround(first: Resolved, syntax: ExpressionSyntax, scope: Scope): Resolved {
  switch (syntax.kind) {
    case "call": {
      const call = callScalar(syntax.name, [first, ...resolveArguments(syntax, scope, 1)], scope, userFunctionOf(syntax, scope));
      return syntax.prefix ? { ...call, text: minusText(first.text) } : call;
    }
    case "cast":
      return resolveCast(first, syntax, scope);
    case "extract":
      return extract(first, resolve(syntax.key, scope), scope);
    case "path":
      return resolveColonPath(first, syntax, scope);
    case "case":
      return resolveSimpleCase(first, syntax, scope);
    case "quantified":
      return resolveQuantifiedLike(first, syntax, scope);
    default: {
      const name = syntax.kind === "alias" && syntax.name;
      if (typeof name !== "string") throw aliasListWithoutGenerator();
      return {
        expression: first.expression,
        text: `${first.text} AS ${quoteName(name)}`,
        columnName: name,
        fieldName: name,
        callee: first.callee,
      };
    }
  }
}

function resolveCast(operand: Resolved, { dataType, mode }: CastSyntax, { analysis }: Scope): Resolved {
  checkTypeSize(dataType);
  const expression = cast(operand.expression, dataType, analysis.settings, mode);
  analysis.admit(expression);
  return namedAsCast(expression, operand, mode);
}
