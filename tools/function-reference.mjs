// Writes docs/functions.md, and a page for each family in docs/functions/, from the functions' own definitions: npm run docs
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadRegistry } from "./definitions.mjs";

const INTRODUCTION = `# Functions

Every function and operator, by family. [SQL](sql.md) has the syntax around them, and [PySpark](pyspark.md) the builder API.
\`npm run docs\` writes these pages from the definitions in \`src/expressions/\`.`;

const LEFT_OUT_INTRODUCTION = `## Left out

These functions of Spark 4.3 are refused by name, as \`UNSUPPORTED_FEATURE\`. A name that Spark lacks too is an \`UNRESOLVED_ROUTINE\`.`;

const PAGE_INTRODUCTION = `One family of the [functions](../functions.md). The tests run each example with the default options. A result is shown as NDJSON
output writes it, and a generator's is the list of its rows.`;

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const pathOf = (title) => `functions/${title.toLowerCase().replace(/\W+/g, "-")}.md`;
const page = (blocks) => `${blocks.join("\n\n")}\n`;

function table(headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}

function entry({ name, aliases, named, usage, summary, dialect, examples }) {
  const notes = [
    summary,
    aliases?.length > 0 && `Also called ${aliases.map(code).join(", ")}.`,
    named && `Arguments may go by name: ${named.map(code).join(", ")}.`,
    dialect && !summary.includes(dialect) && `Only in the ${dialect} dialect.`,
  ];
  const lines = examples.flatMap(([sql, json]) => [`${sql.startsWith("SELECT ") ? "" : "SELECT "}${sql};`, `-- ${json}`]);
  return [`## ${code(name)}`, code(usage), notes.filter(Boolean).join(" "), ["```sql", ...lines, "```"].join("\n")];
}

/** The text of each page, by its path under docs/. */
export function functionReference({ FAMILIES, LEFT_OUT }) {
  const families = Object.entries(FAMILIES);
  const namesOf = (definitions) => definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const offered = families.map(([title, list]) => [`[${title}](${pathOf(title)})`, namesOf(list).map(code).join(" ")]);
  const refused = LEFT_OUT.map(({ kind, names }) => [kind[0].toUpperCase() + kind.slice(1), names.map(code).join(" ")]);
  const index = [
    INTRODUCTION,
    table(["Family", "Functions"], offered),
    LEFT_OUT_INTRODUCTION,
    table(["Kind", "Functions"], refused),
  ];
  return Object.fromEntries([
    ["functions.md", page(index)],
    ...families.map(([title, list]) => [pathOf(title), page([`# ${title}`, PAGE_INTRODUCTION, ...list.flatMap(entry)])]),
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const docs = new URL("../docs/", import.meta.url);
  const pages = functionReference(await loadRegistry());
  rmSync(new URL("functions", docs), { recursive: true, force: true });
  mkdirSync(new URL("functions", docs));
  for (const [path, text] of Object.entries(pages)) writeFileSync(new URL(path, docs), text);
}
