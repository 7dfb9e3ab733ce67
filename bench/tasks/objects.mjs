/** Whole objects to text and back. */
import { compile } from "tungsten-json";
import { CLICK_SCHEMA, click, generate } from "../data.mjs";
import { optional } from "../race.mjs";

const withoutNulls = (value) => JSON.parse(JSON.stringify(value, (_, item) => item ?? undefined));

function jsonSchemaOf(type) {
  if (type.kind === "array") return { type: "array", items: jsonSchemaOf(type.elementType) };
  if (type.kind !== "struct") return { type: { int: "integer", double: "number" }[type.kind] ?? type.kind, nullable: true };
  return {
    type: "object",
    properties: Object.fromEntries(type.fields.map(({ name, dataType }) => [name, jsonSchemaOf(dataType)])),
  };
}

export const writing = {
  name: "to_json",
  title: "Objects to strings",
  async *races({ megabytes }) {
    const { texts, bytes } = generate(click, megabytes);
    const record = texts.map((text) => JSON.parse(text));
    const query = compile("to_json(record) AS text", { schema: `record STRUCT<${CLICK_SCHEMA}>` });
    const stringify = (await optional("fast-json-stringify"))?.default(jsonSchemaOf(query.inputColumns[0].type));
    const entrants = [
      { name: "to_json", run: () => query.runColumns({ record }).text },
      { name: "JSON.stringify", run: () => record.map((item) => JSON.stringify(item)) },
      {
        name: "fast-json-stringify",
        run: () => record.map((item) => stringify(item)),
        skipped: stringify ? undefined : "not installed",
      },
    ];
    yield {
      name: "clicks",
      size: bytes.length,
      entrants,
      view: (output) => output.map((text) => withoutNulls(JSON.parse(text))),
    };
  },
};

export const reading = {
  name: "from_json",
  title: "Strings to whole objects",
  *races({ megabytes }) {
    const { texts, bytes } = generate(click, megabytes);
    const query = compile(`from_json(text, '${CLICK_SCHEMA}') AS record`);
    const entrants = [
      { name: "from_json", run: () => query.runColumns({ text: texts }).record },
      { name: "JSON.parse", run: () => texts.map((text) => JSON.parse(text)) },
    ];
    yield { name: "clicks", size: bytes.length, entrants, view: withoutNulls };
  },
};
