import { createHash } from "node:crypto";
import { getField } from "@thinkpack/conversation";
import { stringifyJson } from "@thinkpack/core";
import type { Row } from "../fields.js";
import { promptText } from "../output/prompt.js";
import { labelAt } from "./labels.js";

/** A longer id is replaced by its hash, which has this length. */
const MAX_ID_LENGTH = 44;

export interface TaskFields {
  /** The field that joins the rows of one task. */
  task?: string;
  prompt?: string;
  /** Fields that tell apart tasks which have one prompt, such as their pictures. */
  ofTask?: readonly string[];
}

export function promptAt(row: Row, path: string | undefined): string | undefined {
  return path === undefined ? undefined : promptText(getField(row, path))?.trim();
}

/**
 * Says which task each row of one run belongs to. Without a task's field, no rows are joined, and runs are paired by
 * the text of their prompts: a position or a field called `id` proves nothing about two files.
 */
export class TaskFinder {
  /** Whether a prompt came twice in rows that are not joined. They are probably samples of one task. */
  hasRepeats = false;
  #firstPrompt: string | undefined;
  readonly #seen = new Set<string>();
  readonly #restByPrompt = new Map<string, string>();

  /** `isNamed` says whether the caller named the task's field, which every row must then have. */
  constructor(
    private readonly fields: TaskFields,
    private readonly isNamed: boolean,
    private readonly isPaired: boolean,
  ) {}

  /** Takes a row of another shard. Where runs are paired, merging finds the repeats among the shards' ids. */
  observeOtherShardRow(row: Row): void {
    if (this.fields.task === undefined ? !this.isPaired : !this.isNamed) this.idOf(row);
  }

  /** Undefined where the row is a task of its own and nothing is to be paired, which keeps memory flat. */
  idOf(row: Row): string | undefined {
    const { task, prompt: promptField } = this.fields;
    if (task !== undefined)
      return this.isNamed ? shorten(labelAt(row, task, "task")) : this.#joinedId(row, task);
    const prompt = this.hasRepeats ? undefined : promptAt(row, promptField);
    if (!prompt) return undefined;
    if (!this.isPaired) {
      // However several samples are laid out, the first task's prompt comes again.
      this.hasRepeats = prompt === this.#firstPrompt;
      this.#firstPrompt ??= prompt;
      return undefined;
    }
    const id = shorten(prompt);
    this.hasRepeats = this.#seen.has(id);
    this.#seen.add(id);
    return this.hasRepeats ? undefined : id;
  }

  /** The first task with a prompt has just that for its id, so that it pairs with a run whose rows are not joined. */
  #joinedId(row: Row, task: string): string | undefined {
    const prompt = promptAt(row, task);
    if (!prompt) return undefined;
    const id = shorten(prompt);
    const rest = shorten(
      stringifyJson((this.fields.ofTask ?? []).map((path) => getField(row, path) ?? null)),
    );
    const first = this.#restByPrompt.get(id) ?? rest;
    this.#restByPrompt.set(id, first);
    return rest === first ? id : shorten(id + rest);
  }
}

function shorten(text: string): string {
  return text.length < MAX_ID_LENGTH ? text : createHash("sha256").update(text).digest("base64");
}
