export { QueryError } from "./types/errors/query-error.js";
