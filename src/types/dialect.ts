/** `spark` is Spark to the byte. `extended` differs in the few ways that docs/dialects.md lists. */
export type Dialect = "extended" | "spark";
