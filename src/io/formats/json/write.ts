import { asBuffer } from "../../input/bytes.js";
import type { Format } from "../writer.js";

/** One record to a line. A record's comma is written with the record after it, so none is held back. */
export function jsonArrayFormat(): Format<"ndjson", Uint8Array> {
  return {
    shape: "ndjson",
    encode: (lines) =>
      Buffer.from(
        asBuffer(lines)
          .toString("latin1", 0, lines.length - 1)
          .replaceAll("\n", ",\n"),
        "latin1",
      ),
    writer() {
      let isEmpty = true;
      return {
        write(records) {
          const lead = isEmpty ? "[\n" : ",\n";
          isEmpty = false;
          return [Buffer.from(lead), records];
        },
        end: () => [Buffer.from(isEmpty ? "[]\n" : "\n]\n")],
      };
    },
  };
}
