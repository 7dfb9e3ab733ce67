/** Writes operands as `Words`, from wherever they lie. The words are those that the type's codec gives for the plain value. */

import { type Code, js, literal, member, statements } from "../../../../codegen/index.js";
import type { Emitter } from "../../../ir/emitter.js";
import { fieldOf, itemsOf, outlined, presentOf } from "../../../ir/forms.js";
import { instance } from "../../../ir/instance.js";
import type { Operand } from "../../../ir/operand.js";
import { codecOf, LIST_END, LIST_ITEM } from "../../../runtime/summary/codecs.js";
import { NULL_WORD } from "../../../runtime/summary/words.js";
import type { DataType } from "../../../types/data-type.js";
import { innerTypes } from "../../../types/kinds.js";

export function emitWords(code: Emitter, words: Code, operand: Operand, type: DataType): void {
  if (type.kind === "string" && operand.span) {
    const { start, end } = operand.span();
    code.add(js`${words}.span(${start}, ${end})`);
  } else if (operand.compact) code.add(js`${words}.whole(${operand.compact()})`);
  else if (isWalked(operand, type)) {
    const helper = { prefix: "writeWords", key: type, shared: { words } };
    code.add(outlined(operand, code, helper, (whole, to) => emitNested(code, to, whole, type)));
  } else {
    const codec = instance("codec", codecOf, type);
    const [{ form }, value] = [codec.value, code.materialise(operand)];
    code.add(form ? js`${member(words, form)}(${value})` : js`${code.constant(codec)}.write(${words}, ${value})`);
  }
}

/** Whether it is a nested value whose parts can be had without building it. */
function isWalked({ isPlain, isLazy, field, items }: Operand, { kind }: DataType): boolean {
  if (isPlain || isLazy) return false;
  return kind === "struct" ? field !== undefined : (kind === "array" || kind === "map") && items !== undefined;
}

/** Returns the call that writes the last word. */
function emitNested(code: Emitter, words: Code, whole: Operand, type: DataType): Code {
  const mark = (word: number): Code => js`${words}.word(${literal(word)})`;
  const present = presentOf(whole);
  function emitItem(operand: Operand, itemType: DataType): void {
    code.add(mark(LIST_ITEM));
    emitWords(code, words, operand, itemType);
  }
  function emitParts(): void {
    for (const [which, inner] of innerTypes(type).entries()) {
      if (type.kind === "struct") emitItem(fieldOf(present, type, which, code), inner);
      else {
        // A map is the list of its keys, and then that of its values.
        if (which > 0) code.add(mark(LIST_END));
        itemsOf(present, type, code).each((item) => emitItem(item[which], inner));
      }
    }
  }
  const isNull = whole.isNull();
  if (!isNull) {
    emitParts();
    return mark(LIST_END);
  }
  code.add(statements`if (!(${isNull})) { ${code.block(emitParts)}; }`);
  return js`${words}.word(${isNull} ? ${literal(NULL_WORD)} : ${literal(LIST_END)})`;
}
