export { type Columns, getField, toConversation } from "@thinkpack/conversation";
export { type BadRow, describePlace, type Place, type SourceRecord } from "./place.js";
export type { Format } from "./read/detect-format.js";
export { FORMATS } from "./read/detect-format.js";
export type { ReadOptions } from "./read/read-options.js";
export { readRecords, sizeOfInput } from "./read/read-records.js";
export {
  type PlacedRow,
  type RowBatch,
  type RowSource,
  RowStream,
  type RowStreamOptions,
} from "./read/row-stream.js";
export { createWriter, type RecordWriter } from "./write/create-writer.js";
export { createFolderWriter } from "./write/folder-writer.js";
