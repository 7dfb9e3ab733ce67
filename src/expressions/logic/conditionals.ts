/** The functions that choose a value. None evaluates a branch that it does not take. */

import { negated } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import { presentOf } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { choose } from "../../ir/merge.js";
import { readAhead } from "../../ir/null-guard.js";
import type { Emitted } from "../../ir/operand.js";
import { shared } from "../../ir/shared.js";
import { NullType } from "../../types/data-type.js";
import { expectType, widen } from "../casts/coercion.js";
import { asUpperCall } from "../column-names.js";
import { emitFirstOf } from "./branches.js";
import { compare } from "./comparison.js";

/** The children are a condition and its value, for each case, and last the value if no condition holds. */
function cases(children: readonly Expression[]): Expression {
  const last = children.length - 1;
  return node(
    children[last].dataType,
    children,
    {
      name: "case",
      interpret: (evaluators) => () => {
        for (let index = 0; index < last; index += 2) {
          if (evaluators[index]()) return evaluators[index + 1]();
        }
        return evaluators[last]();
      },
      neverFails: true,
      emit: last === 2 ? emitIfElse : emitCases,
    },
    children.some(({ nullable }, index) => nullable && isValueAt(index, last)),
  );
}

function isValueAt(index: number, last: number): boolean {
  return index % 2 === 1 || index === last;
}

function emitIfElse([condition, yes, no]: readonly Expression[], code: Emitter): Emitted {
  return choose(
    code.value(condition),
    code,
    () => code.operand(yes),
    () => code.operand(no),
  );
}

function emitCases(children: readonly Expression[], code: Emitter): Emitted {
  const last = children.length - 1;
  return emitFirstOf(code, (offer) => {
    for (let index = 0; index < last; index += 2) offer(code.value(children[index]), () => code.operand(children[index + 1]));
    offer(undefined, () => code.operand(children[last]));
  });
}

function when(args: readonly Expression[], call: Call): Expression {
  const complete = args.length % 2 === 0 ? [...args, literal(null, NullType())] : args;
  const last = complete.length - 1;
  // Spark takes an untyped NULL for a condition in `if`, but not in CASE.
  const untyped = complete.findIndex(({ dataType }, index) => dataType.kind === "void" && !isValueAt(index, last));
  if (untyped >= 0 && call.name !== "if") throw unexpectedInputType("CASE", untyped + 1, "a BOOLEAN", NullType());
  const values = widen(
    complete.filter((_, index) => isValueAt(index, last)),
    call,
  );
  return cases(
    complete.map((_, index) =>
      isValueAt(index, last) ? values[Math.floor(index / 2)] : expectType(complete, index, ["boolean"], call),
    ),
  );
}

function coalesce(args: readonly Expression[], call: Call): Expression {
  const values = widen(args, call);
  return node(
    values[0].dataType,
    values,
    {
      name: "coalesce",
      interpret: (evaluators) => () => {
        for (const evaluate of evaluators) {
          const value = evaluate();
          if (value !== null) return value;
        }
        return null;
      },
      neverFails: true,
      emit: emitCoalesce,
    },
    values.every(({ nullable }) => nullable),
  );
}

function emitCoalesce(values: readonly Expression[], code: Emitter): Emitted {
  if (values.length === 2) {
    const first = readAhead(values[0], code);
    const isNull = first.isNull();
    return isNull
      ? choose(
          isNull,
          code,
          () => code.operand(values[1]),
          () => presentOf(first),
        )
      : first;
  }
  return emitFirstOf(code, (offer) => {
    for (const value of values) {
      const operand = readAhead(value, code);
      const isNull = operand.isNull();
      offer(isNull && negated(isNull), () => presentOf(operand));
    }
  });
}

function nullIf([value, unwanted]: readonly Expression[], call: Call): Expression {
  const once = shared(value);
  return cases([compare("=", [once, unwanted], call), literal(null, value.dataType), once]);
}

function caseText(args: readonly string[]): string {
  const keyword = (index: number): string => (index % 2 === 1 ? "THEN" : index === args.length - 1 ? "ELSE" : "WHEN");
  return `CASE ${args.map((arg, index) => `${keyword(index)} ${arg}`).join(" ")} END`;
}

export const conditionals: readonly FunctionDefinition[] = [
  {
    name: "when",
    usage: "CASE WHEN condition THEN value … [ELSE value] END",
    isOperator: true,
    columnName: caseText,
    summary: "The value of the first condition that is true; else the `ELSE` value, or `NULL`.",
    arity: [2, Number.POSITIVE_INFINITY],
    examples: [["CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", '"b"']],
    resolve: when,
  },
  {
    name: "if",
    columnName: (args, name) => `(${asUpperCall(args, name)})`,
    usage: "if(condition, a, b)",
    summary: "`a` if the condition is true, and `b` if it is false or `NULL`.",
    arity: [3, 3],
    examples: [["if(1 < 2, 1, 1 / 0)", "1.0"]],
    resolve: when,
  },
  {
    name: "coalesce",
    usage: "coalesce(a, …)",
    summary: "The first argument that is not `NULL`.",
    arity: [1, Number.POSITIVE_INFINITY],
    examples: [["coalesce(NULL, 2, 3)", "2"]],
    resolve: coalesce,
  },
  {
    name: "nvl",
    aliases: ["ifnull"],
    usage: "nvl(a, b)",
    summary: "`a`, or `b` if `a` is `NULL`.",
    arity: [2, 2],
    examples: [["nvl(NULL, 'none')", '"none"']],
    resolve: coalesce,
  },
  {
    name: "nullif",
    usage: "nullif(a, b)",
    summary: "`NULL` if `a` equals `b`, and otherwise `a`.",
    arity: [2, 2],
    examples: [["nullif('', '')", "null"]],
    resolve: nullIf,
  },
];
