/** The simple operands, and the ways from any operand to each form. */

import { type Code, js, literal, statements } from "../../codegen/index.js";
import { heapText } from "../runtime/memory/heap.js";
import { heapConstant, spans } from "../runtime/memory/spans.js";
import { compact } from "../runtime/numbers/compact.js";
import type { DataType } from "../types/data-type.js";
import { innerTypes } from "../types/kinds.js";
import type { Emitter } from "./emitter.js";
import { instance } from "./instance.js";
import type { Items, Operand, Span } from "./operand.js";

/** A value in a JavaScript name. `isDetached` and `constant` pass on what is known of it. */
export function plainOperand(
  name: Code,
  type: DataType,
  code: Emitter,
  known: Pick<Operand, "isDetached" | "constant"> & { readonly nullable?: boolean } = {},
): Operand {
  const { nullable = true, isDetached } = known;
  const part = (prefix: string, value: Code, partType: DataType): Operand =>
    plainOperand(code.define(prefix, value), partType, code, { isDetached });
  const orNull = (value: Code): Code => (nullable ? js`${name} === null ? null : ${value}` : value);
  const operand: Operand = {
    isPlain: true,
    constant: known.constant,
    isDetached,
    isNull: () => (nullable ? js`${name} === null` : undefined),
    value: () => name,
    present: () => plainOperand(name, type, code, { ...known, nullable: false }),
    handle: {
      code: name,
      key: ["plain", nullable, isDetached],
      reopen: (other) => plainOperand(other, type, code, { nullable, isDetached }),
    },
  };
  if (type.kind === "struct")
    return {
      ...operand,
      field: (ordinal) => part("field", orNull(js`${name}[${literal(ordinal)}]`), type.fields[ordinal].dataType),
    };
  if (type.kind !== "array" && type.kind !== "map") return operand;

  const lists = type.kind === "array" ? [name] : [js`${name}.keys`, js`${name}.values`];
  const size = (): Code => (nullable ? js`${name} === null ? 0 : ${lists[0]}.length` : js`${lists[0]}.length`);
  const walk =
    (isOuter: boolean): Items["each"] =>
    (visit) => {
      const count = code.define("size", size());
      const position = code.fresh("position");
      const read = (list: Code): Code => (isOuter ? js`${count} === 0 ? null : ${list}[${position}]` : js`${list}[${position}]`);
      code.loop(
        () =>
          visit(
            innerTypes(type).map((inner, which) => part("item", read(lists[which]), inner)),
            position,
          ),
        (body) =>
          statements`for (let ${position} = 0; ${position} < ${isOuter ? js`${count} || 1` : count}; ${position}++) { ${body}; }`,
      );
    };
  return { ...operand, items: { size, isSized: true, each: walk(false), eachOrOnce: walk(true) } };
}

export function spanOperand(span: Span, code: Emitter, nullable = true): Operand {
  const text = (): Code => js`${code.use(heapText)}(${span.start}, ${span.end})`;
  return {
    isDetached: true,
    isNull: () => (nullable ? js`${span.start} === null` : undefined),
    value: () => (nullable ? js`${span.start} === null ? null : ${text()}` : text()),
    span: () => span,
    present: () => spanOperand(span, code, false),
  };
}

export function compactOperand(name: Code, nullable = true): Operand {
  return {
    isNull: () => (nullable ? js`${name} === null` : undefined),
    value: () => (nullable ? js`${name} === null ? null : BigInt(${name})` : js`BigInt(${name})`),
    compact: () => name,
    present: () => compactOperand(name, false),
  };
}

/** Names the result of a call that gives a span's start and leaves its end in `spans.end`. */
export function returnedSpan(call: Code, code: Emitter): Span {
  return { start: code.define("start", call), end: code.define("end", js`${code.use(spans)}.end`) };
}

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Whether a string is UTF-8 already, or is a constant that UTF-8 can hold. */
export function isSpannable({ span, constant }: Operand): boolean {
  return span !== undefined || constant === null || (typeof constant === "string" && !LONE_SURROGATE.test(constant));
}

/** A string that is no span yet is encoded, and then half a surrogate pair becomes `?`, as in Spark. */
export function spanOf(operand: Operand, code: Emitter): Span {
  if (operand.span) return operand.span();
  if (operand.constant === null) return { start: js`null`, end: js`0` };
  if (typeof operand.constant !== "string") return returnedSpan(js`${code.use(spans)}.of(${code.materialise(operand)})`, code);
  const text = code.constant(instance("bytes", heapConstant, operand.constant));
  return { start: js`${text}.start`, end: js`${text}.end` };
}

/** A name or a literal. */
export function compactOf(operand: Operand, code: Emitter): Code {
  const { constant } = operand;
  if (operand.compact) return code.name("number", operand.compact());
  if (constant !== undefined) return literal(constant === null ? null : compact(constant as bigint));
  const value = code.materialise(operand);
  const converted = js`${code.use(compact)}(${value})`;
  return code.define("number", operand.isNull() ? js`${value} === null ? null : ${converted}` : converted);
}

export function presentOf(operand: Operand): Operand {
  return operand.present?.() ?? operand;
}

/** Every operand of an array or a map has items, if need be by way of its value. */
export function itemsOf(operand: Operand, type: DataType, code: Emitter): Items {
  return operand.items ?? (settled(operand, type, code).items as Items);
}

export function fieldOf(operand: Operand, type: DataType, ordinal: number, code: Emitter): Operand {
  return ((operand.field ? operand : settled(operand, type, code)) as Required<Operand>).field(ordinal);
}

/** The operand as a plain value in a name. */
export function settled(operand: Operand, type: DataType, code: Emitter): Operand {
  const { isDetached, constant } = operand;
  return plainOperand(code.materialise(operand), type, code, { nullable: operand.isNull() !== undefined, isDetached, constant });
}

/**
 * Runs `build` inside a function of its own where the operand can be handed to one, which keeps the loop small enough for V8 to
 * optimise well. `shared` are further names that `build` needs, under the parameters' names.
 */
export function outlined(
  operand: Operand,
  code: Emitter,
  { prefix, key, shared = {} }: { prefix: string; key: unknown; shared?: Readonly<Record<string, Code>> },
  build: (operand: Operand, ...shared: Code[]) => Code,
): Code {
  const { handle } = operand;
  if (!handle) return build(operand, ...Object.values(shared));
  const name = code.helper(prefix, [key, handle.key], ["whole", ...Object.keys(shared)], (whole, ...rest) =>
    build(handle.reopen(whole), ...rest),
  );
  return js`${name}(${[handle.code, ...Object.values(shared)]})`;
}
