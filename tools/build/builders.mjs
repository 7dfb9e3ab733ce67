// Writes the builder of each declared function, unless syntax/dsl/functions.ts has one of that name.
import { readFileSync, writeFileSync } from "node:fs";
import { loadRegistry } from "../definitions.mjs";

const HEADER = `// Written by tools/build/builders.mjs from the functions' signatures.
import type * as data from "../../types/data-type.js";
import * as helpers from "./arguments.js";
import * as columns from "./column.js";
import type * as rows from "./row-types.js";
`;

const ARGUMENTS = {
  column: { type: () => "columns.ColumnOrName | number", pass: (name) => name, typeOf: (name) => `TypeOf<${name}>` },
  name: { type: () => "columns.ColumnOrName", pass: (name) => name, typeOf: (name) => `TypeOf<${name}>` },
  literal: {
    type: () => "columns.Operand",
    pass: (name) => `helpers.optional(${name})`,
    typeOf: (name) => `LiteralType<${name}>`,
  },
  lambda: {
    type: (passes) => `(${passes.map((type, index) => `parameter${index}: columns.Column<${type}>`)}) => columns.Operand`,
    pass: (name, count) => `${name} && helpers.lambda(${name}, ${count})`,
    typeOf: (name) => `LiteralType<ReturnType<${name}>>`,
  },
};

// Names get a suffix, since SQL's may be JavaScript's keywords.
function builder(name, { summary, builder: { parameters, returns } }) {
  const takesOf = (generic) => parameters.find((parameter) => `$${parameter.name}` === generic).takes;
  const inTypeScript = (text) =>
    text
      .replace(/\bTypeOf<(\$\w+)>/g, (_, generic) => ARGUMENTS[takesOf(generic)].typeOf(generic))
      .replace(/\b(?!ReturnType)[A-Z]\w*(?=<)/g, (word) => `${word === "TypeOfKind" ? "data" : "rows"}.${word}`);
  const boundOf = ({ takes, passes }) => ARGUMENTS[takes].type(passes?.map(inTypeScript));
  const mentions = [returns, ...parameters.flatMap(({ passes = [] }) => passes)].join();
  const generic = parameters.filter((parameter) => new RegExp(`\\$${parameter.name}\\b`).test(mentions));
  const declared = parameters.map((parameter) => {
    const type = generic.includes(parameter) ? `$${parameter.name}` : boundOf(parameter);
    if (parameter.count === "rest") return `...${parameter.name}_: (${type})[]`;
    return `${parameter.name}_${parameter.count === "optional" ? "?" : ""}: ${type}`;
  });
  const passed = parameters.map(({ name, count, takes, passes }) =>
    count === "rest"
      ? `...${name}_.map((item) => ${ARGUMENTS[takes].pass("item")})`
      : ARGUMENTS[takes].pass(`${name}_`, passes?.length),
  );
  const bounds = generic.map((parameter) => `const $${parameter.name} extends ${boundOf(parameter)}`);
  const type = inTypeScript(returns);
  return `/** ${summary.replaceAll("*/", "*\\/")} */
const ${name}$ = ${bounds.length > 0 ? `<${bounds}>` : ""}(${declared.join(", ")}): columns.Column<${type}> =>
  columns.call(${[JSON.stringify(name), ...passed].join(", ")});
export { ${name}$ as ${name} };
`;
}

export async function writeBuilders() {
  const exported = /^export const (\w+)|\bas (\w+)(?=[, ].*\};$)/gm;
  const byHand = [...readFileSync("src/syntax/dsl/functions.ts", "utf8").matchAll(exported)].map((found) => found[1] ?? found[2]);
  const builders = Object.values((await loadRegistry()).FAMILIES)
    .flat()
    .filter((definition) => definition.builder)
    .flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])]
        .filter((name) => /^[a-z]\w*$/.test(name) && !byHand.includes(name))
        .map((name) => builder(name, definition)),
    );
  const unused = ["data", "helpers", "rows"].filter((name) => !builders.some((text) => text.includes(`${name}.`)));
  const header = HEADER.split("\n").filter((line) => !unused.some((name) => line.includes(`as ${name} `)));
  writeFileSync("src/syntax/dsl/functions.generated.ts", [...header, ...builders].join("\n"));
}
