export { codecOf } from "./codecs.js";
export { keyNormaliser } from "./equality.js";
export { hashGroups } from "./hash-groups.js";
export { rowSorter } from "./row-sorter.js";
