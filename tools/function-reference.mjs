// Writes docs/functions.md from the functions' own definitions: npm run docs
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadFamilies } from "./definitions.mjs";

const INTRODUCTION = `# Functions

Every function and operator, with examples that the tests run. Each result is shown as NDJSON output writes it; a generator's
is the list of its rows. The examples use the default options. [SQL](sql.md) has the syntax around them, and
[PySpark](pyspark.md) the builder API.

\`npm run docs\` writes this page from the definitions in \`src/expressions/\`.`;

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

function entry({ name, aliases, usage, summary, dialect, examples }) {
  const notes = [
    summary,
    aliases && `Also called ${aliases.map(code).join(", ")}.`,
    dialect && !summary.includes(dialect) && `Only in the ${dialect} dialect.`,
  ];
  const lines = examples.flatMap(([sql, json]) => [`SELECT ${sql};`, `-- ${json}`]);
  return [`### ${code(name)}`, code(usage), notes.filter(Boolean).join(" "), ["```sql", ...lines, "```"].join("\n")];
}

export function functionReference(families) {
  const sections = Object.entries(families);
  const names = (definitions) => definitions.map(({ name }) => code(name)).join(" ");
  const index = sections.map(
    ([title, definitions]) => `| [${title}](#${title.toLowerCase().replaceAll(" ", "-")}) | ${names(definitions)} |`,
  );
  const table = ["| Family | Functions |", "| --- | --- |", ...index].join("\n");
  const entries = sections.flatMap(([title, definitions]) => [`## ${title}`, ...definitions.flatMap(entry)]);
  return `${[INTRODUCTION, table, ...entries].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../docs/functions.md", import.meta.url), functionReference(await loadFamilies()));
}
