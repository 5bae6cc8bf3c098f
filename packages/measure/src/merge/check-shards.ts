import type { OptionNamer } from "@thinkpack/core";
import { nameInCode } from "@thinkpack/core/internal";
import { invalidFile } from "../errors.js";
import type { SavedState } from "./saved-state.js";
import { describeSetting } from "./settings.js";

/** Enough to resubmit a few failed jobs from the message. */
const MAX_LISTED = 20;
/** Every build before 0.1.0 had this version, and merged with any other. So its states still do. */
const UNVERSIONED = "0.0.0";

/** Refuses states that are not, each once, all the shards of one run. */
export function checkShards(states: readonly [SavedState, ...SavedState[]]): void {
  const [first] = states;
  const paths = new Map<number, string>();
  for (const state of states) {
    checkAlike(first, state);
    const { index, count } = state.shard;
    const earlier = paths.get(index);
    if (earlier !== undefined)
      throw invalidFile(
        `Shard ${index}/${count} comes twice, in ${earlier} and ${state.path}. Give each shard once.`,
      );
    paths.set(index, state.path);
  }

  const { count } = first.shard;
  const missing: number[] = [];
  for (let index = 0; index < count && missing.length < MAX_LISTED; index++)
    if (!paths.has(index)) missing.push(index);
  if (missing.length === 0) return;
  const unlisted = count - paths.size - missing.length;
  throw invalidFile(
    (name) =>
      `Of ${count} shards, these are missing: ${missing.join(", ")}${unlisted ? ` and ${unlisted} more` : ""}. ` +
      `Run each with ${name("shard")} I/${count} and ${name("onState")}, and give all the states.`,
  );
}

function checkAlike(first: SavedState, other: SavedState): void {
  const isUnversioned = [first, other].some(({ release }) => release === UNVERSIONED);
  const facts: ((state: SavedState, name: OptionNamer) => string)[] = [
    ({ shard }) => `one of ${shard.count} shards`,
    ({ release }) => `counted by thinkpack ${isUnversioned ? "" : release}`,
    ({ files }) => `counted from ${JSON.stringify(files)}`,
    ...Object.keys({ ...first.settings, ...other.settings }).map(
      (setting) => (state: SavedState, name: OptionNamer) =>
        `made with ${describeSetting(state.settings, setting, name)}`,
    ),
    ({ parsing }) => `parsed with a chat template that gave ${parsing}`,
  ];
  const fact = facts.find((describe) => describe(first, nameInCode) !== describe(other, nameInCode));
  if (fact) {
    throw invalidFile(
      (name) =>
        `${first.path} was ${fact(first, name)}, but ${other.path} was ${fact(other, name)}. Run all shards with one command and release.`,
    );
  }
  if (first.recordsHash !== other.recordsHash) {
    throw invalidFile(
      `${first.path} and ${other.path} were counted from different records, so one may be left from an earlier run. ` +
        `Run all shards on the same ${first.files.join(", ")}.`,
    );
  }
}
