import { type Code, js, statements } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import { plainOperand } from "../../../ir/forms.js";
import type { TableRead } from "../../../ir/json-read.js";
import type { Item, Items, Operand } from "../../../ir/operand.js";
import { walkedArray } from "../../../ir/walks.js";
import { TEXT_ALL_DIGITS } from "../../../kernel/layout.js";
import { isArrayAt, isFound } from "../../../runtime/scan/slots.js";
import { BooleanType } from "../../../types/data-type.js";
import { descend, listedItems, type Site, slotOf, structOf, textOperand } from "./slot-operands.js";

/** The rows of `JSON_TABLE`. `exact` is the same with no scan. */
export function tableOperand(root: Site, { table, failsOnError }: TableRead, exact: Expression): Operand {
  const { code } = root.scan;
  const site = { ...root, place: descend(root.place, table.path) };
  const isThere = (at: Site): Code => js`${code.use(isFound)}(${slotOf(at)})`;
  if (failsOnError) {
    // The scan takes a null text, and any value before `[*]`. The exact evaluator raises the error for those.
    const isMissing = js`!${isThere(root)}`;
    const isFaulty = table.explodes
      ? js`${isMissing} || (${isThere(site)} && !${code.use(isArrayAt)}(${slotOf(site)}))`
      : isMissing;
    code.add(statements`if (${isFaulty}) { ${code.block(() => code.value(exact))}; }`);
  }

  const place = table.explodes ? site.place.elements() : site.place;
  const rowIn = (frame: Code): Item => {
    const cells = table.columns.map(({ path, asksExistence }) => {
      const cell = { ...site, frame, place: descend(place, path) };
      return asksExistence
        ? plainOperand(code.define("exists", isThere(cell)), BooleanType(), code, { nullable: false })
        : textOperand(cell, TEXT_ALL_DIGITS);
    });
    return [structOf(cells, code)];
  };
  const size = (): Code => js`Number(${isThere(site)})`;
  const once: Items["each"] = (visit) => {
    const position = code.fresh("position");
    code.loop(
      () => visit(rowIn(site.frame), position),
      (body) => statements`for (let ${position} = 0; ${position} < ${size()}; ${position}++) { ${body}; }`,
    );
  };
  // An empty frame cannot stand for a missing row here, since `EXISTS` would be false in it rather than null.
  const rows = table.explodes
    ? { ...listedItems(site, "elements", rowIn), eachOrOnce: undefined }
    : { size, isSized: true, each: once };
  return walkedArray(rows, { isNull: () => undefined }, code);
}
