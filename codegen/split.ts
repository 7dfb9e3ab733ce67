import type { Node, Statement, VariableDeclaration } from "estree";
import { Code, statementsOf } from "./code.js";
import type { Scope } from "./scope.js";
import { statements } from "./template.js";
import { childrenOf, namesIn, sizeOf } from "./walk.js";

/** V8 does not optimise a function of over 60 KB of bytecode, and stops inlining into one long before. */
const MOST_NODES = 2000;

/** Moves runs of statements out of a large function body, into closures that it calls in turn. */
export function split(body: Code, scope: Scope): Code {
  const list = statementsOf(body);
  return sizeOf(list) <= MOST_NODES ? body : new Code(splitList(list, scope));
}

function splitList(list: readonly Statement[], scope: Scope): Statement[] {
  const inner = list.map((statement) => (sizeOf([statement]) > MOST_NODES ? splitWithin(statement, scope) : statement));
  const lastUse = new Map<string, number>();
  inner.forEach((statement, position) => {
    for (const name of namesIn(statement)) lastUse.set(name, position);
  });

  const result: Statement[] = [];
  let start = 0;
  let size = 0;
  function flush(end: number): void {
    const run = inner.slice(start, end);
    const isWorthMoving = run.length > 1 && size > MOST_NODES / 4;
    result.push(...(isWorthMoving ? asClosure(run, (name) => (lastUse.get(name) ?? 0) >= end, scope) : run));
    start = end;
    size = 0;
  }
  inner.forEach((statement, position) => {
    const own = sizeOf([statement]);
    const mustStay = jumpsOut(statement, false);
    if (mustStay || size + own > MOST_NODES) flush(position);
    size += own;
    if (mustStay) flush(position + 1);
  });
  flush(inner.length);
  return result;
}

function splitWithin(statement: Statement, scope: Scope): Statement {
  if (sizeOf([statement]) <= MOST_NODES) return statement;
  switch (statement.type) {
    case "BlockStatement":
      return { ...statement, body: splitList(statement.body, scope) };
    case "ForStatement":
    case "ForOfStatement":
    case "WhileStatement":
      return { ...statement, body: splitWithin(statement.body, scope) };
    case "IfStatement": {
      const { consequent, alternate } = statement;
      return { ...statement, consequent: splitWithin(consequent, scope), alternate: alternate && splitWithin(alternate, scope) };
    }
    default:
      return statement;
  }
}

/** What the run declares for later statements is declared before the closure, and assigned inside it. */
function asClosure(run: readonly Statement[], isUsedLater: (name: string) => boolean, scope: Scope): Statement[] {
  const outside: VariableDeclaration = { type: "VariableDeclaration", kind: "let", declarations: [] };
  const body = run.flatMap((statement): Statement[] => {
    if (statement.type !== "VariableDeclaration") return [statement];
    return statement.declarations.flatMap((declarator): Statement[] => {
      const { id, init } = declarator;
      const names = [...namesIn(id)];
      if (!names.some(isUsedLater)) return [{ ...statement, declarations: [declarator] }];
      for (const name of names) outside.declarations.push({ type: "VariableDeclarator", id: { type: "Identifier", name } });
      return init
        ? [{ type: "ExpressionStatement", expression: { type: "AssignmentExpression", operator: "=", left: id, right: init } }]
        : [];
    });
  });
  const part = scope.fresh("part");
  const call = statementsOf(statements`const ${part} = () => { ${new Code(body)}; }; ${part}();`);
  return outside.declarations.length > 0 ? [outside, ...call] : call;
}

function jumpsOut(node: Node, inLoop: boolean): boolean {
  if (node.type === "ReturnStatement") return true;
  if (node.type === "BreakStatement" || node.type === "ContinueStatement") return !inLoop || Boolean(node.label);
  if (!node.type.endsWith("Statement") && node.type !== "SwitchCase" && node.type !== "CatchClause") return false;
  const isLoop = /^(For|While|DoWhile)/.test(node.type);
  return childrenOf(node).some((child) => jumpsOut(child, inLoop || isLoop));
}
