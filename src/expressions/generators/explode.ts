import { unexpectedInputType } from "../../errors/arguments.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import type { Call, Example, Generated, GeneratorFunction } from "../../ir/function.js";
import { reference } from "../../ir/leaves.js";
import type { Explode, OutputColumn } from "../../ir/plan.js";
import { IntegerType } from "../../types/data-type.js";

export const explode: GeneratorFunction = {
  name: "explode",
  usage: "explode(collection)",
  named: ["collection"],
  summary: "A row for each element of an array, as `col`, or for each entry of a map, as `key` and `value`.",
  arity: [1, 1],
  examples: [
    ["explode(array(10, 20))", '[{"col":10},{"col":20}]'],
    ["explode(map('a', 1))", '[{"key":"a","value":1}]'],
  ],
  generate([collection], call) {
    const step = loopOver(collection, call);
    return { steps: [step], columns: step.items.map(columnOf) };
  },
};

export const posexplode: GeneratorFunction = {
  name: "posexplode",
  usage: "posexplode(collection)",
  named: ["collection"],
  summary: "As `explode`, with the position first as `pos`, counting from 0.",
  arity: [1, 1],
  examples: [["posexplode(array('a', 'b'))", '[{"pos":0,"col":"a"},{"pos":1,"col":"b"}]']],
  generate([collection], call) {
    const step = loopOver(collection, call);
    return { steps: [step], columns: [step.position, ...step.items].map(columnOf) };
  },
};

export const inline: GeneratorFunction = {
  name: "inline",
  usage: "inline(structs)",
  named: ["input"],
  summary: "A row for each struct in an array, with a column for each field.",
  arity: [1, 1],
  examples: [["inline(array(struct(1 AS id, 'a' AS tag)))", '[{"id":1,"tag":"a"}]']],
  generate([structs], call) {
    const type = structs.dataType;
    if (type.kind !== "array" || type.elementType.kind !== "struct")
      throw unexpectedInputType(call.name, 1, "an ARRAY of STRUCT", type);
    const step = loopOver(structs, call);
    const struct = reference(step.items[0]);
    const columns = type.elementType.fields.map(({ name }, ordinal) => ({ name, expression: structField(struct, ordinal) }));
    return { steps: [step], columns };
  },
};

export function outerForm(plain: GeneratorFunction, example: Example): GeneratorFunction {
  const name = `${plain.name}_outer`;
  return {
    name,
    usage: plain.usage.replace(plain.name, name),
    summary: `As \`${plain.name}\`, but a \`NULL\` or empty argument gives one row of nulls.`,
    arity: plain.arity,
    named: plain.named,
    examples: [example],
    generate: (args, call) => outer(plain.generate(args, call)),
  };
}

/** Keeps an input row that would have given no rows. */
export function outer({ steps, columns }: Generated): Generated {
  return { steps: steps.map((step) => (step.kind === "explode" ? { ...step, outer: true } : step)), columns };
}

export function loopOver(expression: Expression, call: Call): Explode {
  const type = expression.dataType;
  if (type.kind !== "array" && type.kind !== "map") throw unexpectedInputType(call.name, 1, "an ARRAY or a MAP", type);
  const position = call.newVariable("pos", IntegerType());
  const items =
    type.kind === "array"
      ? [call.newVariable("col", type.elementType)]
      : [call.newVariable("key", type.keyType), call.newVariable("value", type.valueType)];
  return { kind: "explode", expression, outer: false, position, items };
}

function columnOf(variable: Variable): OutputColumn {
  return { name: variable.name, expression: reference(variable) };
}
