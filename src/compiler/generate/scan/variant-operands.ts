/** A variant as a place in a scan. Each path that is taken from it joins the trie, and nothing is built until it is used whole. */
import { type Code, js } from "../../../../codegen/index.js";
import { type Expression, node } from "../../../ir/expression.js";
import type { Emitted, Items, Operand } from "../../../ir/operand.js";
import { unshared } from "../../../ir/shared.js";
import { walkedArray } from "../../../ir/walks.js";
import { isFound } from "../../../runtime/scan/slots.js";
import { sortMembers, variantInSlot } from "../../../runtime/scan/variants.js";
import { isScannablePath } from "../../optimise/scannable.js";
import { copyOf, descend, flagMembers, listedItems, type Site, slotOf, structOf, textOperand } from "./slot-operands.js";

export function variantOperand(site: Site): Operand {
  const { scan, place } = site;
  const { code } = scan;
  scan.root.demand("distinctKeys");
  const isNull = (): Code => js`!${code.use(isFound)}(${slotOf(site)})`;
  return {
    isNull,
    value: () => js`${code.use(variantInSlot)}(${slotOf(site)})`,
    variant: {
      slot: () => slotOf(site),
      at: (steps) =>
        isScannablePath(steps, place.route.length) ? variantOperand({ ...site, place: descend(place, steps) }) : undefined,
      copy: (flags) => copyOf(site, () => flagMembers(flags, scan)),
      entries: () => walkedArray(sortedMembers(site), { isNull }, code),
    },
  };
}

function sortedMembers(site: Site): Items {
  const { scan, frame, place } = site;
  const { code } = scan;
  const key = place.keys("members");
  code.add(js`${code.use(sortMembers)}(${slotOf(site)}, ${frame} + ${scan.list(place, "members")}, ${scan.slot(key)})`);
  return listedItems(site, "members", (item) => [
    structOf(
      [textOperand({ scan, frame: item, place: key }, 0), variantOperand({ scan, frame: item, place: place.members() })],
      code,
    ),
  ]);
}

/** `exact` with the variant that its top `count` nodes use replaced by an operand. */
export function usingOperand(exact: Expression, count: number, operand: Emitted): Expression {
  const use = unshared(exact);
  if (count > 0) return { ...use, children: [usingOperand(use.children[0], count - 1, operand)] };
  return node(use.dataType, [], { name: "scanned", interpret: use.operator.interpret, emit: () => operand });
}
