// Takes the functions' summaries and examples out of a bundle. Only the reference and the tests read them, from the source.
import { parse } from "acorn";
import { loadRegistry } from "../definitions.mjs";

/** What to write in a node's place, if it is documentation. Some is passed to a helper, and so is known only by its text. */
function replacementOf(node, texts) {
  if (node.type === "Literal" && texts.has(node.value)) return '""';
  if (node.type === "ArrayExpression" && texts.has(JSON.stringify(node.elements.map((element) => element?.value ?? 0))))
    return "[]";
  return undefined;
}

const isNamed = (property, ...names) => names.includes(property.key?.name);

export async function withoutDocumentation(text) {
  const definitions = Object.values((await loadRegistry()).FAMILIES).flat();
  const texts = new Set(
    definitions.flatMap(({ summary, examples }) => [summary, ...examples.map((pair) => JSON.stringify(pair))]),
  );
  let [kept, done] = ["", 0];
  function replace({ start, end }, replacement) {
    kept += text.slice(done, start) + replacement;
    done = end;
  }
  function visit(node, parent) {
    if (Array.isArray(node)) for (const child of node) visit(child, parent);
    if (!node?.type) return;
    const isDefinition = parent?.type === "ObjectExpression" && parent.properties.some((other) => isNamed(other, "examples"));
    const replacement = isDefinition && isNamed(node, "summary", "examples") ? "...{}" : replacementOf(node, texts);
    if (replacement !== undefined) replace(node, replacement);
    else for (const child of Object.values(node)) if (typeof child === "object") visit(child, node);
  }
  visit(parse(text, { ecmaVersion: 2022, sourceType: "module" }));
  return kept + text.slice(done);
}
