/** Values of the run are variables, so that no rule takes them for constants. */

import { NullType, StringType, TimestampType } from "../types/data-type.js";
import type { Variable } from "./expression.js";

export const NOW: Variable = { name: "now", dataType: TimestampType(), id: -2, ambient: "now" };
export const FILE_NAME: Variable = { name: "file_name", dataType: StringType(), id: -3, ambient: "fileName" };
/** Every volatile node counts as reading this, so a value that is remembered lasts for one row. */
export const ROW: Variable = { name: "row", dataType: NullType(), id: -4, ambient: "row" };
