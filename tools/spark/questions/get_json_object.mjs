import { sqlString } from "../random.mjs";
import { damaged, document, documentTable, KEYS } from "./parts/documents.mjs";

const ODD_STEPS = [
  ".*",
  "['*']",
  ". a",
  "[ 1]",
  "['a' ]",
  " ['b']",
  " ",
  "[00]",
  "[-1]",
  "[9223372036854775807]",
  "..a",
  "[' a']",
];
const WILDCARD = {};

export default function question(random) {
  const steps = stepsOf(random);
  const write = (writer) => (random.chance(0.8) ? along(writer, steps) : writer.container(3));
  if (random.chance(0.15)) {
    const rows = random.list(60, 60, () => [document(random, write), random.chance(0.03) ? null : pathText(random, steps, 0.2)]);
    return { sql: "SELECT get_json_object(j, p) AS v FROM t", table: { schema: "j STRING, p STRING", rows } };
  }
  const paths = [steps, ...random.list(0, 2, () => [...steps.slice(0, random.integer(0, 3)), ...stepsOf(random).slice(0, 1)])];
  const columns = paths.map((path, index) => `get_json_object(_raw, ${sqlString(pathText(random, path, 0.03))}) AS v${index}`);
  return { sql: `SELECT ${columns.join(", ")} FROM t`, table: documentTable(random, write) };
}

function stepsOf(random) {
  return random.list(0, 4, () => random.pick([random.pick(KEYS), random.pick(KEYS), random.integer(0, 2), WILDCARD]));
}

function pathText(random, steps, oddness) {
  const stepText = (step) => {
    if (random.chance(oddness)) return random.pick(ODD_STEPS);
    if (typeof step !== "string") return `[${step === WILDCARD ? "*" : step}]`;
    return step.includes(".") || random.chance(0.2) ? `['${step}']` : `.${step}`;
  };
  const text = `$${steps.map(stepText).join("")}`;
  return random.chance(oddness) ? damaged(random, text) : text;
}

/** A value that the path is likely to match. */
function along(writer, [step, ...rest]) {
  const { random } = writer;
  if (step === undefined || random.chance(0.1)) return writer.value(2);
  if (typeof step !== "string") return writer.array(random.list(0, 3, () => along(writer, rest)));
  const entry = () => (random.chance(0.6) ? [step, along(writer, rest)] : [random.pick(KEYS), writer.value(1)]);
  return writer.object(random.list(1, 3, entry));
}
