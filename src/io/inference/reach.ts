/**
 * How much of a value a query can see, and so how much of it needs a type. Plain data, so that it can go to a worker thread.
 * `"unread"` asks only whether the key is there. The reach of an array is that of its elements.
 */
export type Reach = "whole" | "unread" | FieldsReach;

export interface FieldsReach {
  /** By the name in lower case, since a query may spell a key in any case. */
  readonly named: ReadonlyMap<string, Reach>;
  /** For the other keys. Without it, they are out of reach. */
  readonly others?: "whole" | "unread";
}

export function reachOfField(reach: Reach, key: string): Reach | undefined {
  return typeof reach === "string" ? reach : (reach.named.get(key.toLowerCase()) ?? reach.others);
}

export function takesEveryField(reach: Reach): boolean {
  return reach === "whole" || (reach !== "unread" && reach.others === "whole");
}

/** Whether `outer` sees all that `inner` does. */
export function includesReach(outer: Reach | undefined, inner: Reach | undefined): boolean {
  if (inner === undefined || outer === "whole") return true;
  if (outer === undefined || inner === "whole") return false;
  if (inner === "unread") return true;
  if (outer === "unread" || !includesReach(outer.others, inner.others)) return false;
  const names = [...inner.named.keys(), ...outer.named.keys()];
  return names.every((name) => includesReach(reachOfField(outer, name), reachOfField(inner, name)));
}
