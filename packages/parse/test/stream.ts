import { createParser, type ParseEvent, type ParseOptions } from "@thinkpack/parse";

/** Feeds chunks to a parser, and joins its events as an app would. */
export function stream(chunks: Iterable<string>, options?: ParseOptions) {
  const parser = createParser(options);
  const events: ParseEvent[] = [...[...chunks].flatMap((chunk) => parser.push(chunk)), ...parser.end()];
  let joined = { reasoning: "", answer: "" };
  for (const event of events) {
    if (event.type === "reclassify") joined = { reasoning: joined.answer.trimStart(), answer: "" };
    else joined[event.type] += event.text;
  }
  return { events, joined, result: parser.result() };
}

export function* chunksOf(text: string, size: number): Iterable<string> {
  for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
}

/** The text in single code units, and in two pieces at every point. */
export function everySplit(text: string): string[][] {
  const halves = Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), text.slice(at)]);
  return [text.split(""), ...halves];
}
