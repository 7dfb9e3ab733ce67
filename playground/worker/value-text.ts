/** A value of a result row, as text. A date is the only `Date`, where timestamps come out as strings. */
export function valueText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? String(value);
  if (value instanceof Uint8Array) return `0x${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  if (Array.isArray(value)) return `[${value.map(partText).join(", ")}]`;
  if (value instanceof Map) return `{${Array.from(value, ([key, item]) => `${partText(key)} → ${partText(item)}`).join(", ")}}`;
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${partText(field)}`);
  return `{${fields.join(", ")}}`;
}

function partText(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : valueText(value);
}
