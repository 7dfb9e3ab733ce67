/**
 * An object that a query makes once and reuses for every row, such as a formatter or an evaluator.
 * Generated code makes its own by the same call, so `factory` is a runtime export and its arguments are plain data.
 */
export class Instance<Made = unknown> {
  readonly prefix: string;
  readonly factory: (...args: never[]) => Made;
  readonly args: readonly unknown[];
  readonly value: Made;

  constructor(prefix: string, factory: (...args: never[]) => Made, args: readonly unknown[]) {
    this.prefix = prefix;
    this.factory = factory;
    this.args = args;
    // Made now, so that a bad pattern or option is an error in the query rather than in a row.
    this.value = factory(...(args.map(constantOf) as never[]));
  }
}

type OrInstances<Args extends readonly unknown[]> = { [Index in keyof Args]: Args[Index] | Instance<Args[Index]> };

/** `prefix` names the constant in generated code. */
export function instance<Args extends readonly unknown[], Made>(
  prefix: string,
  factory: (...args: Args) => Made,
  ...args: NoInfer<OrInstances<Args>>
): Instance<Made> {
  return new Instance(prefix, factory as unknown as (...args: never[]) => Made, args);
}

/** What the interpreter passes where generated code passes `code.constant(constant)`. */
export function constantOf(constant: unknown): unknown {
  return constant instanceof Instance ? constant.value : constant;
}
