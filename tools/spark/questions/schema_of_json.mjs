import { sqlString } from "../random.mjs";
import { DocumentWriter, document, KEYS, optionsArgument } from "./parts/documents.mjs";
import { decimalText, READ_OPTIONS, timeText } from "./parts/read-options.mjs";

const OPTIONS = {
  ...READ_OPTIONS,
  primitivesAsString: ["true", "false", "false"],
  prefersDecimal: ["true"],
  inferTimestamp: ["true"],
  dropFieldIfAllNull: ["true"],
};

/** The argument must be constant, so a query has many columns instead of many rows. One error would hide them all. */
export default function question(random) {
  const options = optionsArgument(random, OPTIONS, random.pick([0, 0.2, 0.5]));
  const ordinary = () => sample(new DocumentWriter(random, 0));
  // With prefersDecimal, an exponent can be an error.
  const isSafe = (text) => !(/prefersDecimal/i.test(options) && /\de/i.test(text));
  const texts = random.chance(0.5) ? [document(random, sample)] : random.list(40, 40, ordinary).filter(isSafe);
  return { sql: `SELECT ${texts.map((text, index) => `schema_of_json(${sqlString(text)}${options}) AS v${index}`).join(", ")}` };
}

/** Mostly arrays of like things, since merging their types is the hard part. */
function sample(writer) {
  const { random } = writer;
  const leaf = () =>
    random.oneOf(
      () => writer.number(),
      () => writer.value(1),
      () => writer.quoted(random.pick([timeText, decimalText])(random)),
    );
  const keys = random.list(1, 3, () => random.pick(KEYS));
  const record = () => writer.object(random.list(0, 2, () => [random.pick([...keys, "A", ""]), leaf()]));
  return random.oneOf(
    () => writer.value(3),
    () => writer.array(random.list(1, 3, leaf)),
    () => writer.array(random.list(2, 3, () => writer.number())),
    () => writer.array(random.list(1, 4, record)),
    () => writer.object(keys.map((key) => [key, writer.array(random.list(0, 3, record))])),
  );
}
