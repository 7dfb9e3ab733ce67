export { makeMap, mapKeyCheck } from "./map.js";
