import type { Expression, Property } from "estree";
import { Code, expressionOf, statementsOf } from "./code.js";
import { identifier } from "./identifier.js";
import { js } from "./template.js";

/** Any plain data as code. This is the only way for users' text to enter generated code. */
export function literal(value: unknown): Code {
  if (value === undefined) return js`undefined`;
  if (value === null || typeof value === "string" || typeof value === "boolean") return node({ type: "Literal", value });
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "bigint") {
    return value < 0n ? js`-${literal(-value)}` : node({ type: "Literal", value, bigint: String(value) });
  }
  if (Array.isArray(value)) return js`[${value.map(literal)}]`;
  if (value instanceof Uint8Array) return js`new Uint8Array(${literal([...value])})`;
  if (typeof value !== "object" || Object.prototype.toString.call(value) !== "[object Object]") {
    throw new TypeError(`Cannot write ${Object.prototype.toString.call(value)} as a literal`);
  }
  return object(Object.entries(value).map(([key, item]) => [key, literal(item)]));
}

// astring would print NaN and the infinities as null, and -0 as 0.
function numberLiteral(value: number): Code {
  if (Number.isNaN(value)) return js`NaN`;
  if (value < 0 || Object.is(value, -0)) return js`-${numberLiteral(-value)}`;
  return value === Number.POSITIVE_INFINITY ? js`Infinity` : node({ type: "Literal", value });
}

export function object(entries: readonly (readonly [string, Code])[]): Code {
  const properties = entries.map(
    ([key, value]): Property => ({
      type: "Property",
      kind: "init",
      key: { type: "Literal", value: key },
      value: expressionOf(value),
      // Even in quotes, a plain __proto__ key would set the prototype.
      computed: key === "__proto__",
      method: false,
      shorthand: false,
    }),
  );
  return node({ type: "ObjectExpression", properties });
}

/** `owner.name`, for one of our own words. A user's name goes in brackets, as a literal. */
export function member(owner: Code, name: string): Code {
  return node({
    type: "MemberExpression",
    object: expressionOf(owner),
    property: expressionOf(identifier(name)),
    computed: false,
    optional: false,
  });
}

/** The operands joined by one operator, or `whenNone`. */
export function chain(operator: "&&" | "||", operands: readonly Code[], whenNone: Code = literal(operator === "&&")): Code {
  if (operands.length === 0) return whenNone;
  return operands.reduce((left, right) => (operator === "&&" ? js`${left} && ${right}` : js`${left} || ${right}`));
}

/** The opposite of a condition, written as a person would. */
export function negated(condition: Code): Code {
  const test = expressionOf(condition);
  if (test.type === "UnaryExpression" && test.operator === "!") return node(test.argument);
  const isEquality = test.type === "BinaryExpression" && test.operator === "===";
  return isEquality ? node({ ...test, operator: "!==" }) : js`!${condition}`;
}

export function sequence(parts: readonly Code[]): Code {
  return new Code(parts.flatMap(statementsOf));
}

/** Puts a comment above statements. It is a tag with no holes because astring prints comments unescaped. */
export function comment(parts: TemplateStringsArray): (code: Code) => Code {
  return (code) => {
    const [first, ...rest] = statementsOf(code);
    const comments = [{ type: "Line", value: parts[0] }];
    return first ? new Code([Object.assign({ comments }, first), ...rest]) : code;
  };
}

function node(expression: Expression): Code {
  return new Code([expression]);
}
