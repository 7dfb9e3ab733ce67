import type { Plan } from "../../ir/plan.js";
import { foldConstants } from "./fold-constants.js";
import type { Rule } from "./rule.js";
import { shareScans } from "./share-scans.js";
import { shareSubexpressions } from "./share-subexpressions.js";

export interface Rewritten {
  readonly rule: string;
  readonly plan: Plan;
}

/** The interpreter is the oracle, so it calls the exact evaluator for each read and shares no scan. */
export const RULES: Record<"codegen" | "interpreted", readonly Rule[]> = {
  codegen: [foldConstants, shareScans, shareSubexpressions],
  interpreted: [foldConstants, shareSubexpressions],
};

/** The plan after each rule that changed it. No rule opens the way for an earlier one, so each runs once. */
export function optimise(analysed: Plan, rules: readonly Rule[]): Rewritten[] {
  const history: Rewritten[] = [];
  for (const rule of rules) {
    const before = history.at(-1)?.plan ?? analysed;
    const pipelines = before.pipelines.map(rule.apply);
    if (pipelines.some((pipeline, index) => pipeline !== before.pipelines[index]))
      history.push({ rule: rule.name, plan: { pipelines } });
  }
  return history;
}
