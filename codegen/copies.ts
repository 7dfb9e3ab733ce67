import type { AssignmentExpression, Statement } from "estree";
import { Code, statementsOf } from "./code.js";
import { namesIn } from "./walk.js";

function copyIn(statement: Statement | undefined): AssignmentExpression | undefined {
  const expression = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  const isCopy = expression?.type === "AssignmentExpression" && expression.operator === "=";
  return isCopy && expression.left.type === "Identifier" && expression.right.type === "Identifier" ? expression : undefined;
}

/** For a whole block that ends like `const a = f(); const b = g(); x = a; y = b;`, the same block ending in `x = f(); y = g();`. */
export function withoutLastCopies(block: Code): Code {
  const all = statementsOf(block);
  const copies: AssignmentExpression[] = [];
  for (let copy = copyIn(all.at(-1)); copy; copy = copyIn(all.at(-1 - copies.length))) copies.unshift(copy);
  const first = all.length - 2 * copies.length;
  if (copies.length === 0 || first < 0) return block;
  const involved = copies.flatMap((copy) => [...namesIn(copy)]);
  const direct = copies.flatMap((copy, index): Statement[] => {
    const before = all[first + index];
    if (before.type !== "VariableDeclaration" || before.declarations.length > 1) return [];
    const [{ id, init }] = before.declarations;
    if (!init || id.type !== "Identifier" || !namesIn(copy.right).has(id.name)) return [];
    const used = namesIn(init);
    return involved.some((name) => used.has(name)) ? [] : [{ type: "ExpressionStatement", expression: { ...copy, right: init } }];
  });
  return direct.length === copies.length ? new Code([...all.slice(0, first), ...direct]) : block;
}
