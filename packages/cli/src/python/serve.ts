// The process behind the Python package. It runs one command after another, and calls back for the model. Each line of
// its standard input and output is a message in JSON, so a command's own output travels inside those.
import { createInterface } from "node:readline";
import { Readable, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { isRecord, parseJson, stringifyJson } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import { type Flag, flagsIn } from "../flags/declare.js";
import { flagName } from "../flags/flag-names.js";
import { COMMANDS } from "../program.js";
import { useProxies } from "../proxy/use-proxies.js";
import { exitNow, exitOnSignals, run } from "../run.js";
import { say } from "../terminal/say.js";
import { caller } from "./caller.js";

interface Call {
  run: string;
  /** As JSON text, which keeps `1.0` apart from `1`. */
  keywords: string;
  files: string[];
  cwd: string;
  /** Null where it is as in the call before. */
  env: Record<string, string> | null;
  /** Whether Python can redraw a line, as in a terminal or a notebook. */
  redraws: boolean;
}

const { stdin, stdout } = process;
const send = (message: object) => void stdout.write(`${JSON.stringify(message)}\n`);
const input = createInterface(stdin);
const lines = input[Symbol.asyncIterator]();
// However Python ends, its end of the pipe closes.
input.on("close", () => exitNow(0));
stdout.on("error", () => exitNow(0));

async function receive(): Promise<unknown> {
  const { done, value } = await lines.next();
  return done ? new Promise(() => {}) : JSON.parse(value);
}

function forwarded(name: "stdout" | "stderr"): Writable {
  const decoder = new StringDecoder();
  return new Writable({
    write(chunk, _, done) {
      send({ [name]: decoder.write(chunk) });
      done();
    },
  });
}

Object.defineProperties(process, {
  stdin: { get: () => Readable.from([]) },
  stdout: { value: forwarded("stdout") },
  stderr: { value: forwarded("stderr") },
});
caller.pipe = {
  exchange(message) {
    send(message);
    return receive();
  },
  // Python frees the model when the call ends.
  close: async () => {},
};
exitOnSignals();
useProxies();

const home = process.cwd();
for (;;) {
  const call = (await receive()) as Call;
  if (call.env) {
    for (const name of Object.keys(process.env)) if (!(name in call.env)) delete process.env[name];
    Object.assign(process.env, call.env);
  }
  process.chdir(call.cwd);
  say.redirect({ redraws: call.redraws, write: (level, text) => send({ say: level, text }) });
  const flags = await toFlags(call.run, parseJson(call.keywords) as Record<string, unknown>);
  const exit = await run([call.run, ...flags, "--", ...call.files]);
  // On Windows, a folder cannot be removed while a process stands in it.
  process.chdir(home);
  send({ exit });
}

/** Turns a Python function's keywords into its command's flags: `max_length=9` is `--max-length=9`. */
async function toFlags(command: string, keywords: Record<string, unknown>): Promise<string[]> {
  const loaded = await COMMANDS[command]?.[1]();
  const declared = loaded ? flagsIn(loaded.spec) : {};
  return Object.keys(keywords).flatMap((keyword) => {
    const [key = ""] = Object.keys(camelCase({ [keyword]: null }) as object);
    return spell(flagName(key), keywords[keyword], declared[key] ?? {});
  });
}

function spell(
  name: string,
  value: unknown,
  { negation, default: byDefault, commas, takesBoolean }: Flag,
): string[] {
  if (value === null) return [];
  if (value === false && !takesBoolean) return negation === undefined ? [] : [`--no-${name.slice(2)}`];
  if (value === true && !takesBoolean) return negation && byDefault ? [] : [name];
  const values = isRecord(value)
    ? Object.entries(value).map(([key, item]) => `${key}=${stringifyJson(item)}`)
    : [commas && Array.isArray(value) ? value.join() : value].flat();
  // With the equals sign, no value can be taken for a flag.
  return values.map((item) => (name.startsWith("--") ? `${name}=${item}` : `${name}${item}`));
}
