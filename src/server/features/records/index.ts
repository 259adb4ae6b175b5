export { tidierFor } from "./crud/indexes.ts";
