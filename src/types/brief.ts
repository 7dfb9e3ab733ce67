import { catalogString, type DataType } from "./data-type.js";

const MOST_CHARACTERS = 200;

/** A type inside a message. An inferred one can have thousands of fields, so it is cut if long. */
export function briefType(type: DataType): string {
  const text = catalogString(type);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
}
