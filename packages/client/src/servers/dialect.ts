import { type CompletionRequest, type ScoreRequest, ThinkpackError } from "@thinkpack/core";
import { textOf, type Wire } from "@thinkpack/core/internal";
import type { Address } from "../http/address.js";
import type { Fault } from "../http/fault.js";
import type { Call } from "../http/transport.js";
import type { Job, Target } from "../job.js";
import type { Body } from "../wire.js";
import type { Lookups } from "./lookups.js";

export type Warn = (message: string) => void;

export interface Server extends Lookups {
  address: Address;
  /** From `/v1/models`. Empty where the server does not tell. */
  models: Wire[];
}

export interface Plan extends Call {
  body: Body;
  /** For an output that is cut at a limit which the client chose, not the caller. */
  lengthWarning?: string;
  /** Stop strings that the server has no place for. */
  unsentStops?: readonly string[];
  /** Changes the plan after this refusal, and says whether it did. */
  amend?(refusal: Fault): boolean;
  /** Told when the plan has worked. */
  onAnswer?(): void;
}

/** Puts a job in one server's terms. What that server cannot honour is a warning or an error. */
export interface Dialect {
  (job: Job, warn: Warn, signal: AbortSignal): Promise<Plan>;
  describeWeights?(target: Target): Promise<string | undefined>;
  score?(target: Target, request: ScoreRequest, signal: AbortSignal): Promise<number[][] | undefined>;
}

const MAX_NAMES_SHOWN = 10;

export const cardOf = ({ models }: Server, name: string): Wire =>
  models.find((card) => textOf(card?.id) === name);

export const modelNames = ({ models }: Server): string[] => models.map((card) => textOf(card?.id));

export function listNames({ address }: Server, names: string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map(address.quote).join(", ");
  return names.length > MAX_NAMES_SHOWN ? `${shown} and more` : shown;
}

export function notFound(server: Server, what: "model" | "adapter", name: string, names: string[]) {
  const remedy = names.length ? `Use one of ${listNames(server, names)}.` : `Start it with that ${what}.`;
  const message = `The server at ${server.address.api} has no ${what} ${JSON.stringify(name)}. ${remedy}`;
  return new ThinkpackError("MODEL_NOT_FOUND", message);
}

export const leadingBos = ({
  prompt,
  bosToken,
}: Pick<CompletionRequest, "prompt" | "bosToken">): string | undefined =>
  bosToken && prompt.startsWith(bosToken) ? bosToken : undefined;

/** For a server that cannot be told to add no BOS: the prompt gives up its own where the server adds one. */
export async function withOneBos(
  request: CompletionRequest,
  warn: Warn,
  addsBos: (bos: string) => Promise<boolean | undefined>,
): Promise<string> {
  const bos = leadingBos(request);
  if (!bos) return request.prompt;
  const adds = await addsBos(bos);
  if (adds === undefined) {
    warn(
      `The prompt starts with ${bos}, and the server does not say whether it adds one too. Two such start tokens (BOS) harm the output. If the server's count of prompt tokens is one too high, switch its BOS off, or use its chat API.`,
    );
  }
  return adds ? request.prompt.slice(bos.length) : request.prompt;
}

/** Reads a server's encoding of a lone BOS, with special tokens added. */
export const isDoubled = (ids: unknown): boolean | undefined =>
  Array.isArray(ids) && ids.length ? ids.length > 1 && ids[0] === ids[1] : undefined;

export function warnOfLostTokens({ keepTokens }: CompletionRequest, warn: Warn): void {
  if (!keepTokens?.length) return;
  warn(
    `This server cannot be asked to keep special tokens. If the model has ${keepTokens.join(" or ")} as one, it is lost from the output: use vLLM, SGLang or llama-server then.`,
  );
}

/** For servers on which an adapter is a model of its own. */
export function servedName({ model, adapter }: Job, warn: Warn): string {
  if (adapter === model)
    warn(`The adapter and the model are both ${JSON.stringify(model)}, so the same weights answer for both.`);
  return adapter ?? model;
}
