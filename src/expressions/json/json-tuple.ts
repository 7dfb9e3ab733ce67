import { js, literal, statements } from "../../../codegen/index.js";
import { nonStringTupleArgument } from "../../errors/json.js";
import { type Expression, node, type Operator } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import type { GeneratorFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { shared } from "../../ir/shared.js";
import { tupleEvaluator } from "../../runtime/json/json-tuple.js";
import { StructField, StructType } from "../../types/data-type.js";
import { constantString, withJsonRead } from "./reader.js";

/** Undefined stands for a name that varies by row. */
type Name = string | null | undefined;

export const JsonTuple: GeneratorFunction = {
  name: "json_tuple",
  usage: "json_tuple(json, name1, name2, …)",
  summary:
    "One column for each named key of a JSON object, as `get_json_object` would give its value. Always one row. " +
    "In the extended dialect, a name such as `user.id` that is not a key is a path.",
  arity: [2, Number.POSITIVE_INFINITY],
  examples: [
    [`json_tuple('{"id":7,"tags":["a"]}', 'id', 'tags', 'age')`, '[{"c0":"7","c1":"[\\"a\\"]","c2":null}]'],
    [`json_tuple('{"name":"Ada"}', 'name') AS (who)`, '[{"who":"Ada"}]'],
  ],
  generate(args, call) {
    const wrong = args.findIndex(({ dataType }) => dataType.kind !== "string");
    if (wrong >= 0) throw nonStringTupleArgument(wrong + 1, args[wrong].dataType);
    const [json, ...fields] = args;
    const type = StructType(fields.map((_, ordinal) => StructField(`c${ordinal}`, json.dataType)));
    const tuple = shared(tupleOf(json, fields, type, call.dialect === "extended"));
    return { steps: [], columns: type.fields.map(({ name }, ordinal) => ({ name, expression: structField(tuple, ordinal) })) };
  },
};

function tupleOf(json: Expression, fields: readonly Expression[], type: StructType, dotted: boolean): Expression {
  const names = fields.map(constantString);
  const varying = fields.filter((_, slot) => names[slot] === undefined);
  const tuple = node(type, [json, ...varying], tupleOperator(names, dotted), false);
  return varying.length > 0 ? tuple : withJsonRead(tuple, { kind: "tuple", names: names as (string | null)[], dotted });
}

/** Its children are the JSON and then the names that vary. Both backends keep one array of names, and fill in only those. */
function tupleOperator(template: readonly Name[], dotted: boolean): Operator {
  const slots = [...template.keys()].filter((slot) => template[slot] === undefined);
  const nulls = template.map(() => null);
  const evaluator = instance("tuple", tupleEvaluator, dotted);
  return {
    name: "json_tuple",
    identity: [template, slots, dotted],
    interpret([json, ...varying]) {
      const names = [...template];
      return () => {
        const text = json() as string | null;
        for (const [index, name] of varying.entries()) names[slots[index]] = name() as string | null;
        return text === null ? nulls : evaluator.value(text, names);
      };
    },
    emit(children, code) {
      const [text, ...varying] = children.map((child) => code.value(child));
      const names = code.constant(template, "names");
      for (const [index, name] of varying.entries()) code.add(statements`${names}[${literal(slots[index])}] = ${name};`);
      const fields = js`${code.constant(evaluator)}(${text}, ${names})`;
      return children[0].nullable ? js`${text} === null ? ${code.constant(nulls, "nulls")} : ${fields}` : fields;
    },
  };
}
