// esbuild turns each top-level `const` into a `var`, and V8 reads a module's `var` or export afresh at each use. With true
// constants it folds `heap`, the layout's offsets and every helper into the row loop.
import { parse } from "acorn";

/** Adds the names that are assigned anywhere under a node, in whatever scope. */
function collectAssigned(node, names, isTarget = false) {
  if (Array.isArray(node)) for (const child of node) collectAssigned(child, names, isTarget);
  else if (node?.type === "Identifier" && isTarget) names.add(node.name);
  else if (node?.type) {
    const target = { AssignmentExpression: "left", UpdateExpression: "argument", ForInStatement: "left", ForOfStatement: "left" };
    for (const [key, child] of Object.entries(node)) {
      const isInPattern = isTarget && !["MemberExpression", "VariableDeclaration"].includes(node.type);
      if (typeof child === "object") collectAssigned(child, names, isInPattern || key === target[node.type]);
    }
  }
  return names;
}

/** The text of a bundle that is not minified, with `const` for each top-level `var` that never changes. */
export function withConstants(text) {
  const { body } = parse(text, { ecmaVersion: "latest", sourceType: "module" });
  const assigned = collectAssigned(body, new Set());
  const isFixed = ({ id, init }) => id.type === "Identifier" && init !== null && !assigned.has(id.name);
  const constants = new Set();
  const edits = [];
  for (const statement of body) {
    if (statement.kind !== "var" || !statement.declarations.every(isFixed)) continue;
    edits.push([statement.start, statement.start + "var".length, "const"]);
    for (const { id } of statement.declarations) constants.add(id.name);
  }
  for (const statement of body.filter(({ type, source }) => type === "ExportNamedDeclaration" && !source)) {
    const copied = statement.specifiers.filter(({ local }) => constants.has(local.name));
    const copies = copied.map(({ local, exported }) => `const exported_${exported.name} = ${local.name};\n`);
    edits.push([statement.start, statement.start, copies.join("")]);
    for (const { start, end, exported } of copied) edits.push([start, end, `exported_${exported.name} as ${exported.name}`]);
  }
  let done = 0;
  const pieces = edits
    .sort(([one], [other]) => one - other)
    .map(([start, end, replacement]) => {
      const before = text.slice(done, start);
      done = end;
      return before + replacement;
    });
  return pieces.join("") + text.slice(done);
}
