import { checkFieldIsFree } from "../io/free-field.js";
import type { Input, InputRecord } from "../io/input.js";

/** Each record with its prompt. One that has no usable prompt is rejected before any request is made for it. */
export async function* prepared<Prompt>(
  input: Input,
  records: AsyncIterable<InputRecord>,
  into: string,
  prepare: (record: Record<string, unknown>) => Prompt,
): AsyncGenerator<{ source: InputRecord; prompt: Prompt }> {
  for await (const source of records) {
    let prompt: Prompt;
    try {
      checkFieldIsFree(source.record, into);
      prompt = prepare(source.record);
    } catch (error) {
      await input.rejects.add(source, error);
      continue;
    }
    yield { source, prompt };
  }
}
