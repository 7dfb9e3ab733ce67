import type { Node } from "estree";

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  if (node.type === "Literal" || node.type === "Identifier") return children;
  for (const key in node) {
    const part: unknown = node[key as keyof Node];
    if (typeof part !== "object" || part === null || key === "comments") continue;
    if (!Array.isArray(part)) children.push(part as Node);
    else for (const item of part) if (item) children.push(item);
  }
  return children;
}

/** The variables that a node mentions or declares, whatever their scope. */
export function namesIn(root: Node): Set<string> {
  const names = new Set<string>();
  for (const pending = [root]; pending.length > 0; ) {
    const node = pending.pop() as Node;
    if (node.type === "Identifier") names.add(node.name);
    const label = labelOf(node);
    for (const child of childrenOf(node)) if (child !== label) pending.push(child);
  }
  return names;
}

/** A property's name, which looks like a variable and is none. */
function labelOf(node: Node): Node | undefined {
  if (node.type === "MemberExpression") return node.computed ? undefined : node.property;
  if (node.type === "Property") return node.computed || node.shorthand ? undefined : node.key;
  return (node.type === "MethodDefinition" || node.type === "PropertyDefinition") && !node.computed ? node.key : undefined;
}

/** The number of nodes. */
export function sizeOf(nodes: readonly Node[]): number {
  let size = 0;
  for (const pending = [...nodes]; pending.length > 0; size++) {
    for (const child of childrenOf(pending.pop() as Node)) pending.push(child);
  }
  return size;
}
