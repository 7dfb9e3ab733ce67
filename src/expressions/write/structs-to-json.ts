import { notWritableAsJson } from "../../errors/write.js";
import { node } from "../../ir/expression.js";
import { plainOperand } from "../../ir/forms.js";
import type { Call, ScalarFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { whenPresent } from "../../ir/null-guard.js";
import { isOperand } from "../../ir/operand.js";
import { dateFormatter, timestampFormatter, wallTimeFormatter } from "../../runtime/time/format.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import { StringType } from "../../types/data-type.js";
import { withFirstOnly } from "../column-names.js";
import { OptionMap } from "../json/options.js";
import { readOptionsOf } from "../json/read-options.js";
import { exactWriter } from "./exact-writer.js";
import { GeneratedWriter } from "./generated-writer.js";
import { DATE_PATTERN, DEFAULT_LOCALE, digitsOf, type JsonStyle, TIMESTAMP_PATTERN, WALL_TIME_PATTERN } from "./style.js";

export const StructsToJson: ScalarFunction = {
  name: "to_json",
  columnName: withFirstOnly,
  usage: "to_json(value[, options])",
  summary:
    "A struct, array, map or variant as JSON text. The options are `dateFormat`, `timestampFormat`, `timestampNTZFormat`, `timeZone`, `locale`, " +
    "`ignoreNullFields`, `pretty`, `sortKeys` and `writeNonAsciiCharacterAsCodePoint`.",
  arity: [1, 2],
  examples: [
    ["to_json(named_struct('a', 1, 'b', array(2e7D)))", '"{\\"a\\":1,\\"b\\":[2.0E7]}"'],
    ["to_json(map('day', DATE'2024-02-29'), map('dateFormat', 'dd/MM/yyyy'))", '"{\\"day\\":\\"29/02/2024\\"}"'],
  ],
  resolve(args, call) {
    const type = args[0].dataType;
    const style = styleOf(OptionMap.ofCall(args, 1, call), call);
    if (!["struct", "array", "map", "variant", "void"].includes(type.kind)) throw notWritableAsJson(type);
    const write = exactWriter(type, style);
    return node(StringType(), [args[0]], {
      name: "to_json",
      identity: style,
      consumesChild: true,
      interpret:
        ([evaluate]) =>
        () => {
          const value = evaluate();
          return value === null ? null : write(value);
        },
      emit(children, code) {
        const text = whenPresent(children, code, ([operand]) => new GeneratedWriter(code, style).text(operand, type));
        // The text is new, so a caller needs no copy of it.
        return isOperand(text) ? text : plainOperand(code.name("text", text), StringType(), code, { isDetached: true });
      },
    });
  },
};

function styleOf(options: OptionMap, call: Call): JsonStyle {
  // Spark checks the options for reading too, though they change nothing here.
  const {
    timeZone,
    locale = DEFAULT_LOCALE,
    dateFormat,
    timestampFormat,
    timestampNTZFormat,
  } = readOptionsOf(options, call.timeZone);
  return {
    ignoreNullFields: options.flag("ignoreNullFields") ?? call.dialect === "spark",
    pretty: options.flag("pretty") ?? false,
    sortKeys: options.flag("sortKeys") ?? false,
    asciiOnly: options.flag("writeNonAsciiCharacterAsCodePoint") ?? false,
    zone: instance("zone", timeZoneOf, timeZone ?? call.timeZone),
    date: instance("formatDate", dateFormatter, dateFormat ?? DATE_PATTERN, locale),
    timestamp: instance(
      "formatTimestamp",
      timestampFormatter,
      timestampFormat ?? TIMESTAMP_PATTERN,
      timeZone ?? call.timeZone,
      locale,
    ),
    timestamp_ntz: instance("formatWallTime", wallTimeFormatter, timestampNTZFormat ?? WALL_TIME_PATTERN),
    digits: {
      date: digitsOf(dateFormat ?? DATE_PATTERN, { kind: "date" }),
      timestamp: digitsOf(timestampFormat ?? TIMESTAMP_PATTERN, { kind: "timestamp", zone: timeZone ?? call.timeZone }),
      timestamp_ntz: digitsOf(timestampNTZFormat ?? WALL_TIME_PATTERN, { kind: "timestamp_ntz" }),
    },
  };
}
