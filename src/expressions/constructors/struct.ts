import { js } from "../../../codegen/index.js";
import { wrongArgumentCount } from "../../errors/arguments.js";
import { fieldNameNotConstant } from "../../errors/constructors.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node, type Operator } from "../../ir/expression.js";
import type { Call, ScalarFunction } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import type { Operand } from "../../ir/operand.js";
import { isFoldable } from "../../ir/variables.js";
import { StructField, StructType } from "../../types/data-type.js";

/** The children's values in a list, which is how both a struct and an array are held. */
export function listing(name: string): Operator {
  return {
    name,
    neverFails: true,
    interpret: (children) => () => children.map((child) => child()),
    emit: (children, code) => js`[${children.map((child) => code.value(child))}]`,
  };
}

export function structOf(names: readonly string[], values: readonly Expression[]): Expression {
  const type = StructType(values.map(({ dataType, nullable }, index) => StructField(names[index], dataType, nullable)));
  return node(
    type,
    values,
    {
      ...listing("struct"),
      emit: (children, code) =>
        structOperand(
          children.map((child) => code.operand(child)),
          code,
        ),
    },
    false,
  );
}

/** The struct stays a list of operands until something needs it whole. */
export function structOperand(fields: readonly Operand[], code: Emitter): Operand {
  return {
    isLazy: fields.some(({ isLazy }) => isLazy),
    isNull: () => undefined,
    value: () => js`[${fields.map((field) => code.materialise(field))}]`,
    field: (ordinal) => fields[ordinal],
  };
}

/** The first and the second of each pair. */
export function unzip<Item>(items: readonly Item[]): [Item[], Item[]] {
  return [items.filter((_, index) => index % 2 === 0), items.filter((_, index) => index % 2 === 1)];
}

export function expectPairs(args: readonly Expression[], call: Call, usage: string): void {
  if (args.length % 2 === 1) throw wrongArgumentCount(call.name, "an even number of arguments", args.length, usage);
}

export const struct: ScalarFunction = {
  name: "struct",
  usage: "struct(value [AS name], …)",
  summary: "A struct. Each field is named after its alias or the column that it holds, or else `col1`, `col2` and so on.",
  arity: [0, Number.POSITIVE_INFINITY],
  examples: [["struct(1 AS id, 'a')", '{"id":1,"col2":"a"}']],
  resolve: (args, call) =>
    structOf(
      args.map((_, index) => call.argumentName(index) ?? `col${index + 1}`),
      args,
    ),
};

export const namedStruct: ScalarFunction = {
  name: "named_struct",
  usage: "named_struct(name, value, …)",
  summary: "A struct, from constant names and their values.",
  arity: [0, Number.POSITIVE_INFINITY],
  examples: [["named_struct('id', 1, 'tags', array('a'))", '{"id":1,"tags":["a"]}']],
  resolve(args, call) {
    expectPairs(args, call, namedStruct.usage);
    const [names, values] = unzip(args);
    return structOf(names.map(fieldName), values);
  },
};

function fieldName(name: Expression, index: number): string {
  const value = name.dataType.kind === "string" && isFoldable(name) ? constantValue(name) : null;
  if (value === null) throw fieldNameNotConstant(2 * index + 1);
  return value as string;
}
