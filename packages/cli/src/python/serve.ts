// The process behind the Python package. It serves one call after another, and calls back for the model and the grader. Each
// line of its standard input and output is a message in JSON, so a command's own output travels inside those.
import { Readable, Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { parseJson, stringifyJson } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import { flagsIn } from "../flags/declare.js";
import { COMMANDS } from "../program.js";
import { useProxies } from "../proxy/use-proxies.js";
import { exitNow, exitOnSignals, run, settle } from "../run.js";
import { say } from "../terminal/say.js";
import { caller } from "./caller.js";
import { openChannel } from "./channel.js";
import { createWording, toFlags } from "./keywords.js";

interface Call {
  /** A command, or with `input` one of `CALLS`. */
  run: string;
  /** These two are JSON text, which keeps `1.0` apart from `1`. */
  keywords: string;
  input?: string;
  files: string[];
  cwd: string;
  /** Null where it is as in the call before. */
  env: Record<string, string> | null;
  /** Whether Python can redraw a line, as in a terminal or a notebook. */
  redraws: boolean;
  /** Whether a Python function grades. */
  grades: boolean;
  modelName: string | null;
  runNames: string[] | null;
}

const { send, receive, askNow } = openChannel(() => exitNow(0));
let wording = createWording({});

function forwarded(name: "stdout" | "stderr"): Writable {
  const decoder = new StringDecoder();
  return new Writable({
    write(chunk, _, done) {
      const text = decoder.write(chunk);
      // Only the parser of the flags writes to standard error.
      send({ [name]: name === "stderr" ? wording.reword(text, true) : text });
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

const gradeInPython = (answer: string, gold: unknown) =>
  askNow({ grade: stringifyJson([answer, gold]) }, "graded") as boolean;

async function serve({ run: name, keywords, input, files }: Call): Promise<number> {
  const given = parseJson(keywords) as Record<string, unknown>;
  const command = input === undefined ? await COMMANDS[name]?.[1]() : undefined;
  const declared = command ? flagsIn(command.spec) : {};
  caller.keywords = wording = createWording(declared);
  if (input === undefined) return run([name, ...toFlags(given, declared), "--", ...files]);
  const { CALLS } = await import("./calls.js");
  return settle(async () => {
    const result = await CALLS[name as keyof typeof CALLS](
      camelCase(given) as object,
      parseJson(input) as never,
    );
    send({ stdout: stringifyJson(result) });
  });
}

const home = process.cwd();
for (;;) {
  const call = (await receive()) as Call | { ping: true };
  if ("ping" in call) {
    send({ pong: true });
    continue;
  }
  if (call.env) {
    for (const name of Object.keys(process.env)) if (!(name in call.env)) delete process.env[name];
    Object.assign(process.env, call.env);
  }
  process.chdir(call.cwd);
  caller.grader = call.grades ? gradeInPython : undefined;
  caller.modelName = call.modelName ?? undefined;
  caller.runNames = call.runNames ?? undefined;
  say.redirect({
    redraws: call.redraws,
    write: (level, text) => send({ say: level, text: level === "formatted" ? text : wording.reword(text) }),
  });
  const exit = await serve(call);
  // On Windows, a folder cannot be removed while a process stands in it.
  process.chdir(home);
  send({ exit });
}
