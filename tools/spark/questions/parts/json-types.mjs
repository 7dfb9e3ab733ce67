// Random data types, with their DDL.
const SCALAR_KINDS = `STRING STRING STRING INT INT BIGINT DOUBLE DOUBLE BOOLEAN FLOAT TINYINT SMALLINT DECIMAL DECIMAL BINARY DATE
  TIMESTAMP TIMESTAMP_NTZ`.split(/\s+/);

/** `names` are those that a struct's fields may have, and `keyKinds` the types that a map's keys may have. */
function randomType(random, depth, vocabulary) {
  return depth <= 0 || random.chance(0.6)
    ? scalarType(random, random.pick(SCALAR_KINDS))
    : containerType(random, depth, vocabulary);
}

export function containerType(random, depth, vocabulary) {
  const inner = () => randomType(random, depth - 1, vocabulary);
  const struct = () => {
    const names = new Set(random.list(1, 5, () => random.pick(vocabulary.names)));
    return { kind: "STRUCT", fields: [...names].map((name) => ({ name, type: inner() })) };
  };
  return random.oneOf(
    struct,
    struct,
    () => ({ kind: "ARRAY", element: inner() }),
    () => ({ kind: "MAP", key: scalarType(random, random.pick(vocabulary.keyKinds)), element: inner() }),
  );
}

function scalarType(random, kind) {
  if (kind !== "DECIMAL") return { kind };
  const precision = random.pick([3, 10, 18, 20, 38]);
  return { kind, precision, scale: random.pick([0, 2, random.integer(0, precision)]) };
}

export function ddlOf(type) {
  switch (type.kind) {
    case "STRUCT":
      return `STRUCT<${type.fields.map((field) => `\`${field.name}\`: ${ddlOf(field.type)}`).join(", ")}>`;
    case "ARRAY":
      return `ARRAY<${ddlOf(type.element)}>`;
    case "MAP":
      return `MAP<${ddlOf(type.key)}, ${ddlOf(type.element)}>`;
    case "DECIMAL":
      return `DECIMAL(${type.precision},${type.scale})`;
    default:
      return type.kind;
  }
}
