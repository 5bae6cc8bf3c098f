import { withPlace } from "@thinkpack/core/internal";
import { createStats } from "@thinkpack/stats";
import { firstFailures } from "../count/failure-sampler.js";
import { addHash, type CountedRun, type Doubts, noDoubts } from "../count/run-set.js";
import type { SavedState } from "./saved-state.js";

/** One run, from each shard's part of it. All shards have met all rows, so they list the same runs. */
export function mergeRun(shards: readonly SavedState[], fileIndex: number, runIndex: number): CountedRun {
  const parts = shards.map(({ runs }) => runs[fileIndex]?.[runIndex] as CountedRun);
  const { label, promptField } = parts[0] as CountedRun;
  const isJoined = parts[0]?.isJoined ?? shards[0]?.settings.task !== undefined;
  const hasRepeats = !isJoined && (parts.some((part) => part.hasRepeats) || shareTasks(parts));

  const accumulator = createStats();
  for (const [index, { state }] of parts.entries()) {
    // Where rows are not joined, a prompt that repeats is as many tasks, none of which pairs with one of another run.
    const prefix = hasRepeats ? `${fileIndex}/${runIndex}/${index}/` : "";
    try {
      accumulator.merge({ ...state, tasks: state.tasks.map(([id, tally]) => [prefix + id, tally]) });
    } catch (cause) {
      const { path, files } = shards[index] as SavedState;
      throw withPlace(`${path}, on ${files[fileIndex]}`, cause, "INVALID_FILE");
    }
  }
  const failures = firstFailures(parts.flatMap((part) => part.failures));
  const doubts = noDoubts();
  for (const [index, part] of parts.entries()) {
    const own = part.doubts ?? doubtsOfOlderState(shards[index] as SavedState);
    for (const kind of Object.keys(doubts) as (keyof Doubts)[]) doubts[kind] += own[kind];
  }
  // A later entry for a field replaces an earlier one, so certainty in any shard holds for all.
  const all = parts
    .flatMap((part) => part.suspects ?? [])
    .sort((a, b) => Number(a.isCertain) - Number(b.isCertain));
  const suspects = [...new Map(all.map((suspect) => [suspect.field, suspect])).values()];
  return {
    label,
    hasRows: true,
    state: accumulator.state(),
    promptField,
    hasRepeats,
    failures,
    doubts,
    suspects,
    outputsHash: parts.map((part) => part.outputsHash ?? Number.NaN).reduce(addHash) || undefined,
  };
}

/** Such a state counts the skipped rows of all its runs together. */
function doubtsOfOlderState({ runs, skipped }: SavedState): Doubts {
  return { ...noDoubts(), [runs.flat().length === 1 ? "skipped" : "skippedUnplaced"]: skipped };
}

function shareTasks(parts: readonly CountedRun[]): boolean {
  const ids = parts.flatMap(({ state }) => state.tasks.map(([id]) => id));
  return new Set(ids).size < ids.length;
}
