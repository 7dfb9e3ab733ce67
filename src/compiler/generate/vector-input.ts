/** The start of a row that comes from packed columns. Each value is read where it lies, and only if the query asks for it. */

import { type Code, js, literal, statements } from "../../../codegen/index.js";
import { emitBuilt, OWN_VALUES } from "../../ir/built.js";
import { instance } from "../../ir/instance.js";
import type { Items, Operand } from "../../ir/operand.js";
import { childTypes, loopLayoutOf } from "../../runtime/vectors/layout.js";
import { vectorInput } from "../../runtime/vectors/reader.js";
import type { DataType } from "../../types/data-type.js";
import type { CodeEmitter } from "./code-emitter.js";
import { bindFrame, type Source, scansAhead } from "./input.js";
import type { Lowering } from "./lowering.js";

/** One of a tree of readers or builders, by its name in generated code. */
export interface VectorPart {
  readonly name: Code;
  readonly type: DataType;
  /** Tells it from every other. */
  readonly path: string;
}

export function childOf({ name, type, path }: VectorPart, position: number, code: CodeEmitter): VectorPart {
  const childPath = `${path}.${position}`;
  const child = code.scope.hoist("part", childPath, () => js`${name}.children[${literal(position)}]`);
  return { name: child, type: childTypes(type)[position], path: childPath };
}

export function vectorSource({ code, pipeline, options }: Lowering): Source {
  const types = pipeline.input.map(({ dataType }) => dataType);
  const input = code.constant(instance("input", vectorInput, types));
  const columns = types.map((type, position): VectorPart => {
    const path = `input ${position}`;
    return { name: code.scope.hoist("column", path, () => js`${input}.columns[${literal(position)}]`), type, path };
  });
  return {
    scan() {
      const opened = code.define("opened", js`${input}.open(vectors)`);
      const frames = [...scansAhead(pipeline)].map(([variable, scan]) => {
        const column = columns[pipeline.input.indexOf(variable)].name;
        return bindFrame(code, scan, js`${code.scans.builder(scan.children[0]).name}.frameInVector(${column}, index, end)`);
      });
      return frames.length === 0 && options.optimize ? [opened] : frames;
    },
    bind() {
      for (const [position, variable] of pipeline.input.entries())
        code.bind(variable, operandAt(columns[position], js`index`, code));
    },
  };
}

function operandAt(part: VectorPart, index: Code, code: CodeEmitter): Operand {
  const { name, type } = part;
  const scalar = (value: Code): Operand => ({ isDetached: true, isNull: () => js`${name}.isNull(${index})`, value: () => value });
  const container = (parts: Pick<Operand, "field" | "items">): Operand => ({
    ...scalar(js`null`),
    ...parts,
    value: () => emitBuilt(operandAt(part, index, code), type, OWN_VALUES, code),
    handle: { code: index, key: [part.path, code.forms], reopen: (other) => operandAt(part, other, code) },
  });
  switch (loopLayoutOf(type)) {
    case "values":
      return scalar(js`${name}.value(${index})`);
    case "flag":
      return scalar(js`${name}.flag(${index})`);
    case "int32":
    case "float32":
    case "float64":
      return scalar(js`${name}.number(${index})`);
    case "int64": {
      const plain = scalar(js`${name}.number(${index})`);
      return code.forms === "values" ? plain : { ...plain, compact: () => js`${name}.compact(${index})` };
    }
    case "text": {
      const plain = scalar(js`${name}.text(${index})`);
      const span: Operand["span"] = () => ({
        start: code.define("start", js`${name}.start(${index})`),
        end: code.define("end", js`${name}.end(${index})`),
      });
      return code.forms === "spans" ? { ...plain, span } : plain;
    }
    case "struct":
      return container({ field: (ordinal) => operandAt(childOf(part, ordinal, code), index, code) });
    case "list":
    case "map":
      return container({ items: itemsAt(part, index, code) });
  }
}

function itemsAt(part: VectorPart, index: Code, code: CodeEmitter): Items {
  const size = (): Code => js`${part.name}.offset(${index} + 1) - ${part.name}.offset(${index})`;
  return {
    size,
    isSized: true,
    each(visit) {
      const [first, count] = [code.define("first", js`${part.name}.offset(${index})`), code.define("size", size())];
      const position = code.fresh("position");
      code.loop(
        () => {
          const item = code.define("item", js`${first} + ${position}`);
          const sides = childTypes(part.type).map((_, side) => operandAt(childOf(part, side, code), item, code));
          visit(sides, position);
        },
        (body) => statements`for (let ${position} = 0; ${position} < ${count}; ${position}++) { ${body}; }`,
      );
    },
  };
}
