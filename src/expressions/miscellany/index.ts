import { seedNotLiteral } from "../../errors/miscellany.js";
import { FILE_NAME } from "../../ir/ambient.js";
import { apply, applyToNulls, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { literal, reference } from "../../ir/leaves.js";
import { chanceOf, raiseError, randomUuid, shuffleElements } from "../../runtime/functions/index.js";
import { catalogString, type DataType, NullType, StringType } from "../../types/data-type.js";
import { expectType } from "../casts/coercion.js";
import { asCall, withFirstOnly } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, accepting, asLiteral, ofKind, omissible, sameAs } from "../signature.js";

const SEED = omissible(
  accepting((args, index, call) => {
    const { dataType, operator } = args[index];
    const kinds = operator.value === null ? ["void"] : ["int", "bigint"];
    if (operator.value === undefined || !kinds.includes(dataType.kind)) throw seedNotLiteral(call.name);
    return args[index];
  }),
);

/** A call that takes a source of chance after its operands. */
function byChance(
  dataType: DataType,
  operands: Expression[],
  run: ValueFunction,
  seed: Expression | undefined,
  call: Call,
): Expression {
  const given = (seed?.operator.value ?? null) as number | bigint | null;
  const start = given === null ? null : BigInt(given) + BigInt(call.seedOffset ?? 0);
  const chance = instance("chance", chanceOf, start, call.newVariable("chance", NullType()).id);
  const made = apply(call.name, dataType, operands, run, chance);
  return { ...made, operator: { ...made.operator, isVolatile: true, isSeeded: start !== null } };
}

function raise(message: Expression): Expression {
  return applyToNulls("raise_error", NullType(), [message], raiseError);
}

export const miscellaneousFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "typeof",
    parameters: { value: ANY },
    returns: StringType(),
    summary: "The name of the value's type. The value is not computed.",
    examples: [["typeof(array(1.5))", '"array<decimal(2,1)>"']],
    build: ([{ dataType }]) => literal(catalogString(dataType), StringType()),
  }),
  declare({
    name: "input_file_name",
    parameters: {},
    returns: StringType(),
    summary: "The file that the row was read from. It is empty for a row from anywhere else.",
    examples: [["input_file_name()", '""']],
    build: () => reference(FILE_NAME),
  }),
  declare({
    name: "raise_error",
    parameters: { message: asLiteral(StringType()) },
    returns: NullType(),
    summary: "Fails the row with a `USER_RAISED_EXCEPTION`.",
    examples: [["if(1 < 2, 'fine', raise_error('out of order'))", '"fine"']],
    build: ([message]) => raise(message),
  }),
  declare({
    name: "assert_true",
    parameters: { condition: ofKind("boolean"), message: asLiteral(omissible(StringType())) },
    returns: NullType(),
    columnName: ([condition, message = `'${condition}' is not true!`], name) => asCall([condition, message], name),
    summary: "NULL if the condition is true, and otherwise a `USER_RAISED_EXCEPTION`.",
    examples: [["assert_true(1 < 2, 'out of order')", "null"]],
    build([condition, message], call) {
      const failure = raise(message ?? literal(`'${call.argumentText(0)}' is not true!`, StringType()));
      return call.invoke("if", [condition, literal(null, NullType()), failure]);
    },
  }),
  declare({
    name: "uuid",
    parameters: { seed: SEED },
    returns: StringType(),
    columnName: () => "uuid()",
    summary:
      "A new random UUID for each row. With a seed, the series is that of Spark's first partition, or of the one that `seedOffset` names.",
    examples: [["length(uuid())", "36"]],
    build: ([seed], call) => byChance(StringType(), [], randomUuid, seed, call),
  }),
  declare({
    name: "shuffle",
    parameters: { array: ANY, seed: SEED },
    returns: sameAs("array"),
    columnName: withFirstOnly,
    summary: "The elements in a new random order for each row. The seed is as for `uuid`.",
    examples: [["sort_array(shuffle(array(1, 2, 3)))", "[1,2,3]"]],
    build(args, call) {
      const array = expectType(args, 0, ["array"], call);
      return byChance(array.dataType, [array], shuffleElements, args[1], call);
    },
  }),
];
