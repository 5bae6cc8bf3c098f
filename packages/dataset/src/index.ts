export type { Columns } from "./layout/columns.js";
export { getField } from "./layout/get-field.js";
export { toConversation } from "./layout/to-conversation.js";
export { type BadRow, describePlace, type Place, type SourceRecord } from "./place.js";
export type { Format } from "./read/detect-format.js";
export { type ReadOptions, readRecords } from "./read/read-records.js";
export { createWriter, type RecordWriter } from "./write/create-writer.js";
