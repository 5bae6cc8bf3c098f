import { ThinkpackError } from "@thinkpack/core";
import { createParser as createSseParser } from "eventsource-parser";
import { tryJson } from "../turn/wire.js";

/** An event may repeat a whole response, images included. */
const MAX_EVENT_CHARACTERS = 2 ** 25;

interface Format {
  feed(text: string): void;
  end(): void;
}

type OnValue = (value: unknown) => void;

/** Decodes an HTTP body into JSON values. Its first character tells the format, since content types often lie. */
export function createBodyDecoder(onValue: OnValue) {
  // Some test environments have none, and need none for a response that is an object.
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let format: Format | undefined;
  let done = false;
  /** Characters since the last value. */
  let buffered = 0;

  const deliver: OnValue = (value) => {
    buffered = 0;
    if (done) return;
    // Without `alt=sse`, Gemini sends its chunks as one list.
    if (Array.isArray(value)) for (const item of value) onValue(item);
    // Only the caller's own strings are model text.
    else if (typeof value !== "string") onValue(value);
  };

  function open(start: string): Format {
    if (/^[[{]/.test(start)) return createJsonFormat(deliver);
    if (/^[:deir]/.test(start)) return createSseFormat(deliver, () => (done = true));
    throw start.startsWith("<")
      ? new ThinkpackError("INVALID_RECORD", "The body is a web page, and no reply of an API. Check the URL.")
      : unknownFormat();
  }

  return {
    /** Returns whether the server has said that nothing follows. */
    feed(bytes: Uint8Array): boolean {
      decoder ??= new TextDecoder();
      let text = decoder.decode(bytes, { stream: true });
      if (!format) text = text.trimStart();
      if (!text) return done;
      format ??= open(text);
      buffered += text.length;
      format.feed(text);
      if (buffered <= MAX_EVENT_CHARACTERS) return done;
      throw new ThinkpackError(
        "LIMIT_EXCEEDED",
        `An event of the body is over ${MAX_EVENT_CHARACTERS} characters. Check the URL, or ask for a stream.`,
      );
    },
    end: () => format?.end(),
  };
}

function createSseFormat(onValue: OnValue, onDone: () => void): Format {
  let ending = false;
  let hasEvents = false;
  let hasStrayLines = false;
  const parser = createSseParser({
    onEvent({ event, data }) {
      hasEvents = true;
      if (data.trim() === "[DONE]") return onDone();
      const value = tryJson(data);
      if (event === "error") onValue({ error: (value as { error?: unknown })?.error ?? value ?? data });
      else if (value !== undefined) onValue(value);
      else if (data.trim() && event !== "ping" && !ending) throw damaged("An event");
    },
    onError({ field = "", value }) {
      // Some builds of llama-server report errors in a field of their own.
      if (field === "error") onValue({ error: tryJson(value ?? "") ?? value });
      // A body that was cut off may end in the middle of a field's name.
      hasStrayLines ||= !(ending && ["data", "event", "id", "retry"].some((name) => name.startsWith(field)));
    },
  });
  return {
    feed: parser.feed,
    end() {
      // The last event counts without its blank line, if it is whole.
      ending = true;
      parser.feed("\n\n");
      if (hasStrayLines && !hasEvents) throw unknownFormat();
    },
  };
}

/** JSON Lines if the first line is a whole value, and otherwise one document. */
function createJsonFormat(onValue: OnValue): Format {
  let pending = "";
  let layout: "lines" | "document" | undefined;
  return {
    feed(text) {
      const lines = text.split("\n");
      const rest = lines.pop();
      for (const line of lines) {
        pending += `${line}\n`;
        if (layout === "document") continue;
        const value = tryJson(pending);
        layout ??= value === undefined ? "document" : "lines";
        if (layout === "document") continue;
        if (value !== undefined) onValue(value);
        else if (pending.trim()) throw damaged("A line");
        pending = "";
      }
      pending += rest;
    },
    end() {
      const value = tryJson(pending);
      if (value !== undefined) onValue(value);
      else if (layout === "document") throw damaged("The document");
    },
  };
}

const damaged = (part: string) =>
  new ThinkpackError("INVALID_JSON", `${part} in the response's body is not JSON. Send the request again.`);

const unknownFormat = () =>
  new ThinkpackError(
    "INVALID_RECORD",
    "The body is neither server-sent events nor JSON. Check the URL. Decode plain text with a TextDecoderStream, and Bedrock's frames with its SDK.",
  );
