import { snakeCase } from "@thinkpack/core/internal";
import { createFolderWriter, createWriter, type RecordWriter } from "@thinkpack/dataset";
import { invalidRecord } from "../errors.js";
import { say } from "../terminal/say.js";

const open = new Set<RecordWriter>();

/** A writer whose unfinished file is removed if the run fails or is interrupted. */
export async function openOutput(path: string | undefined, isFolder = false): Promise<RecordWriter> {
  const writer = await (isFolder
    ? createFolderWriter(path as string)
    : createWriter(path === "-" ? undefined : path, { onWarning: say.warning }));
  open.add(writer);
  return {
    write: (record) => writer.write(record),
    abort: () => writer.abort(),
    async close() {
      await writer.close();
      open.delete(writer);
    },
  };
}

export async function abortOutputs(): Promise<void> {
  await Promise.allSettled([...open].map((writer) => writer.abort()));
  open.clear();
}

/** Commands keep every input field, so they refuse to add theirs over one that holds a value. */
export function checkFieldIsFree(record: Record<string, unknown>, name: string): void {
  if (!Object.hasOwn(record, name) || record[name] == null || record[name] === "") return;
  throw invalidRecord(`The field "${name}" already holds a value. Choose another name with --into.`);
}

export { snakeCase };

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(snakeCase(value), null, 2)}\n`);
}
