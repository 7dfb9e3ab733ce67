import type { AggregateFunction } from "../../ir/aggregate.js";
import { choices } from "./choices.js";
import { collections } from "./collections.js";
import { counts } from "./counts.js";
import { percentiles } from "./percentiles.js";
import { sums } from "./sums.js";

export const aggregateFunctions: readonly AggregateFunction[] = [...counts, ...sums, ...choices, ...collections, ...percentiles];
