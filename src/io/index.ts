/** `tungsten-json/node`: the readers and writers that the command is built on. */
export { FileError } from "../errors/files.js";
export { type ArrowBatch, arrowVectors, fromArrow, toArrow } from "./formats/arrow/index.js";
export type { Input, InputFormat, InputList, OutputFormat, Progress, ReadOptions, RunOptions } from "./options.js";
export type { Mode } from "./reader-options.js";
export { compileFor, inferSchema, readRows, runFiles, type Summary } from "./run.js";
