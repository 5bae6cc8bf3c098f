// The files of `prepare --for`: the rows where the trainer reads them, and its configuration.
import { createHash } from "node:crypto";
import { createReadStream, existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { configureTraining, placeTraining, type TrainerName, type Training } from "@thinkpack/prepare";
import { usage } from "../errors.js";
import { asFlag, forShell } from "../flags/flag-names.js";
import { freePath, isStream } from "../io/paths.js";
import { originOf, seal } from "../io/seal.js";
import { cannotWrite, writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { printable } from "../terminal/text.js";

export function openTrainerFiles(trainer: TrainerName, flags: { output?: string; keepField?: string[] }) {
  if (flags.output === undefined || isStream(flags.output))
    throw usage(
      `--for writes rows and a configuration. Name their folder, as in ${asFlag("output", "prepared")}.`,
    );
  const places = placeTraining(trainer, flags.output);
  if (places.isFolder && flags.keepField)
    throw usage(`${trainer} takes no further fields. Leave out --keep-field.`);
  try {
    mkdirSync(dirname(places.data), { recursive: true });
  } catch (cause) {
    throw cannotWrite(places.data, cause);
  }

  /** Call it once the rows are in place. */
  async function configure(facts: Omit<Training, "data" | "fingerprint">) {
    const { data } = places;
    const hash = createHash("sha256");
    await pipeline(createReadStream(places.isFolder ? join(data, "state.json") : data), hash);
    const fingerprint = hash.digest("hex").slice(0, 12);
    const { config: text, command: program } = configureTraining(trainer, { ...facts, data, fingerprint });

    let { config } = places;
    if (existsSync(config) && originOf(readFileSync(config, "utf8"), "prepare") !== "unedited") {
      const ending = extname(config);
      config = freePath(config.slice(0, -ending.length), ending);
      say.warning(
        `${places.config} was edited, so it is left as it is. Compare it with ${config}, which fits the new rows.`,
      );
    }
    writeText(config, seal(text, "prepare"));
    const command = `${program} ${forShell(config)}`;
    say.note(`The rows are in ${data}, and the settings in ${config}. To train:`);
    say.formatted(`  ${printable(command)}`);
    return { data, config, command };
  }
  return { ...places, configure };
}
