// What steer, generate and hybrid are given, once their flags are parsed.

import type { BudgetFlags, ServerFlags } from "../flags/server-flags.js";
import type { PromptFlags } from "./prompt-flags.js";

export interface SteerFlags extends PromptFlags {
  close?: boolean;
  auto?: boolean;
  responsePrefix?: string;
}

export interface GenerateFlags extends PromptFlags, ServerFlags, BudgetFlags {
  reasoningEffort?: string;
}

type Policy = "answer" | "skip" | "fail";

export interface HybridFlags extends PromptFlags, ServerFlags, BudgetFlags {
  adapter: string;
  adapterUrl?: string;
  adapterApiKeyEnv?: string;
  answerMaxTokens?: number;
  answerTemperature?: number;
  onTruncated?: Policy;
  onEmpty?: Policy;
}
