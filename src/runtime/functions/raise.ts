import { invalidArrayIndex } from "../../errors/collections.js";
import { raisedByQuery } from "../../errors/miscellany.js";

export function raiseError(message: string | null): never {
  throw raisedByQuery(message);
}

export function raiseNoSuchChoice(index: number, count: number): never {
  throw invalidArrayIndex(index, count, "elt counts its choices from 1");
}
