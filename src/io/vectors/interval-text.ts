import { intervalText } from "../../runtime/intervals/write.js";
import { vectorOf } from "../../runtime/vectors/from-values.js";
import { valuesOf } from "../../runtime/vectors/to-values.js";
import type { Vector } from "../../runtime/vectors/vector.js";
import { StringType } from "../../types/data-type.js";
import type { IntervalType } from "../../types/intervals.js";

/** For a format that has no place for this kind of interval. */
export function intervalTexts(type: IntervalType, intervals: Vector): Vector {
  return vectorOf(
    StringType(),
    valuesOf(type, intervals).map((value) => (value === null ? null : intervalText(value, type))),
  );
}
