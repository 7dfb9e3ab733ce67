/** A translated piece of a pattern, with the facts that tell whether JavaScript will treat it as Java does. */
export interface Fragment {
  readonly source: string;
  /** The fewest and most characters that it matches. */
  readonly least: number;
  readonly most: number;
  /** Whether it tries every longer match before an empty one. */
  readonly prefersText: boolean;
  /** The groups inside it, and those of them that every match sets. */
  readonly groups: readonly number[];
  readonly certainGroups: readonly number[];
}

export function plainFragment(source: string, least: number, most: number = least): Fragment {
  return { source, least, most, prefersText: true, groups: [], certainGroups: [] };
}

export function sequenceOf(parts: readonly Fragment[]): Fragment {
  const least = parts.reduce((sum, part) => sum + part.least, 0);
  return {
    source: parts.map((part) => part.source).join(""),
    least,
    most: parts.reduce((sum, part) => sum + part.most, 0),
    prefersText: least > 0 || parts.every((part) => part.prefersText),
    groups: parts.flatMap((part) => part.groups),
    certainGroups: parts.flatMap((part) => part.certainGroups),
  };
}

export function choiceOf(options: readonly Fragment[]): Fragment {
  if (options.length === 1) return options[0];
  const firstEmpty = options.findIndex((option) => option.least === 0);
  return {
    source: options.map((option) => option.source).join("|"),
    least: options.reduce((least, option) => Math.min(least, option.least), Number.POSITIVE_INFINITY),
    most: options.reduce((most, option) => Math.max(most, option.most), 0),
    prefersText:
      firstEmpty < 0 || (options[firstEmpty].prefersText && options.slice(firstEmpty + 1).every(({ most }) => most === 0)),
    groups: options.flatMap((option) => option.groups),
    certainGroups: [],
  };
}

export function repetitionOf(body: Fragment, least: number, most: number, isLazy: boolean): Fragment {
  return {
    source: repetitionSource(body, least, most, isLazy),
    least: body.least * least,
    most: most === 0 || body.most === 0 ? 0 : body.most * most,
    prefersText: body.least * least > 0 || (body.prefersText && !isLazy),
    groups: body.groups,
    certainGroups: least > 0 ? body.certainGroups : [],
  };
}

function repetitionSource(body: Fragment, least: number, most: number, isLazy: boolean): string {
  // JavaScript's ? refuses an empty match of its body, and Java's takes it.
  if (least === 0 && most === 1 && body.least === 0) return isLazy ? `(?:|${body.source})` : `(?:${body.source}|)`;
  return `(?:${body.source}){${least},${Number.isFinite(most) ? most : ""}}${isLazy ? "?" : ""}`;
}

export function optionalGroups({ groups, certainGroups }: Fragment): number[] {
  const certain = new Set(certainGroups);
  return groups.filter((group) => !certain.has(group));
}
