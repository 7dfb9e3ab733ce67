/** The functions that choose a value. None evaluates a branch that it does not take. */

import { type Code, js, statements } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { NullType } from "../../types/data-type.js";
import { expectType, widen } from "../casts/coercion.js";
import { asUpperCall } from "../column-names.js";
import { emitBranch, emitBreakable, needsNoStatements } from "./branches.js";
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
      emit: last === 2 ? emitIfElse : emitCases,
    },
    children.some(({ nullable }, index) => nullable && isValueAt(index, last)),
  );
}

function isValueAt(index: number, last: number): boolean {
  return index % 2 === 1 || index === last;
}

function emitIfElse([condition, ...values]: readonly Expression[], code: Emitter): Code {
  const test = code.value(condition);
  const [yes, no] = values.map((value) => emitBranch(value, code));
  if (needsNoStatements(yes) && needsNoStatements(no)) return js`${test} ? ${yes.value} : ${no.value}`;
  const chosen = code.declare("chosen", js`null`);
  code.add(statements`if (${test}) { ${yes.setUp}; ${chosen} = ${yes.value}; } else { ${no.setUp}; ${chosen} = ${no.value}; }`);
  return chosen;
}

function emitCases(children: readonly Expression[], code: Emitter): Code {
  const last = children.length - 1;
  const chosen = code.declare("chosen", js`null`);
  emitBreakable(code, () => {
    for (let index = 0; index < last; index += 2) {
      const test = code.value(children[index]);
      const { setUp, value } = emitBranch(children[index + 1], code);
      code.add(statements`if (${test}) { ${setUp}; ${chosen} = ${value}; break; }`);
    }
    code.add(statements`${chosen} = ${code.value(children[last])};`);
  });
  return chosen;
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
      emit: emitCoalesce,
    },
    values.every(({ nullable }) => nullable),
  );
}

function emitCoalesce([first, ...rest]: readonly Expression[], code: Emitter): Code {
  const preferred = code.value(first);
  const fallbacks = rest.map((fallback) => emitBranch(fallback, code));
  if (fallbacks.length === 1 && needsNoStatements(fallbacks[0])) return js`${preferred} ?? ${fallbacks[0].value}`;
  const chosen = code.declare("chosen", preferred);
  for (const { setUp, value } of fallbacks) code.add(statements`if (${chosen} === null) { ${setUp}; ${chosen} = ${value}; }`);
  return chosen;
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
