import { type ModelInfo, resolveTag, type Tag, TemplateStyle, ThinkpackError } from "@thinkpack/core";
import { asTokenizer, type TokenizerLike } from "../as-tokenizer.js";
import { type FoundTag, findTag } from "./find-tag.js";
import type { Dialogue, Layout } from "./layout.js";
import { ANSWER, FOLLOW_UP, MARK, Probe, QUESTION } from "./probe.js";
import { sampleReasoning } from "./reasoning-carrier.js";
import { restateTools } from "./restate.js";
import { findThinkingSwitch } from "./thinking-switch.js";
import { FLAT_TOOLS, learnCallDialect, showsTools, WRAPPED_TOOLS } from "./tool-dialect.js";
import { findTraps } from "./traps.js";
import { learnTurnShape } from "./turn-shape.js";
import { type TemplateFacts, TurnWriter } from "./turn-writer.js";
import { verifyShape } from "./verify-shape.js";

export interface DetectOptions {
  /** Delimiters to use in place of the detected ones. */
  tag?: Tag;
  /** Template variables, such as `reasoning_effort`. They win over the switch that turns thinking on. */
  variables?: Record<string, unknown>;
}

/** Finds out how a model reasons from what its chat template renders, never from its name. */
export function detectModel(tokenizer: TokenizerLike, options?: DetectOptions): ModelInfo {
  return learnLayout(tokenizer, options).model;
}

/** Learns how the chat template lays out a turn. `mask` is built on this. */
export function learnLayout(given: TokenizerLike, options: DetectOptions = {}): Layout {
  const tokenizer = asTokenizer(given);
  const { variables = {} } = options;
  // Rendered outside a probe, so that a broken template is reported with its own message.
  tokenizer.applyChatTemplate([QUESTION], { addGenerationPrompt: true, variables });

  const thinkingSwitch = findThinkingSwitch(new Probe(tokenizer, {}));
  const setTo = (state: "on" | "off") =>
    thinkingSwitch ? { [thinkingSwitch.variable]: thinkingSwitch[state] } : {};
  const byDefault = new Probe(tokenizer, variables);
  const on = byDefault.with(setTo("on"));
  const off = byDefault.with(setTo("off"));

  // Tools can change how every turn is laid out, so dialogues with and without them are learnt apart.
  const reads = { wrapped: showsTools(on, WRAPPED_TOOLS), flat: showsTools(on, FLAT_TOOLS) };
  const probeTools = reads.flat && !reads.wrapped ? FLAT_TOOLS : WRAPPED_TOOLS;
  const [plain, withTools] = [undefined, probeTools].map((tools) => {
    const probe = on.with({}, tools);
    const calls = learnCallDialect(probe);
    return { probe, calls, native: sampleReasoning(probe, ANSWER, MARK.answer), onCall: calls?.sample };
  }) as [Samples, Samples];

  const detect = () => findTag(on, off, plain.native ?? plain.onCall ?? withTools.onCall);
  const shapeFor = ({ probe, ...samples }: Samples, pair: FoundTag) =>
    learnTurnShape(probe, off.with({}, probe.tools), pair, samples);
  const { tag, shapeTag } = chooseTag(options.tag, detect, on, (pair) => shapeFor(plain, pair).beforeAnswer);
  const writerFor = (samples: Samples) => {
    const { probe, native, calls } = samples;
    const shape = shapeFor(samples, shapeTag);
    const facts = { on: probe, off, variables, tag, carrier: native?.carrier, calls, shape };
    verifyShape({ ...facts, tag: shapeTag, variables: {} });
    return new TurnWriter(facts);
  };
  const plainWriter = writerFor(plain);
  let toolWriter: TurnWriter | undefined;
  const prepare = (dialogue: Dialogue): [TurnWriter, Dialogue] => {
    if (!dialogue.tools) return [plainWriter, dialogue];
    toolWriter ??= writerFor(withTools);
    return [toolWriter, { ...dialogue, tools: restateTools(dialogue.tools, reads) }];
  };

  const { facts } = plainWriter;
  const prefixed = on.with(variables).tail([])?.trimEnd().endsWith(tag.open) ?? false;
  return {
    model: {
      style: plain.native ? TemplateStyle.NATIVE : prefixed ? TemplateStyle.PREFIXED : TemplateStyle.INLINE,
      tag: { open: tag.open, close: tag.close },
      prefixed,
      reasoningField: plain.native?.carrier.field ?? null,
      thinkingSwitch,
      endOfTurn: on.trailingToken(facts.shape.ending) ?? facts.shape.ending.trim(),
      traps: findTraps(byDefault, facts, withTools.calls !== undefined),
      warnings: tag.warning ? [tag.warning] : [],
    },
    controlTokens: controlTokens(facts, shapeTag),
    turn(dialogue) {
      const [writer, restated] = prepare(dialogue);
      return writer.turn(restated);
    },
    previousTurnEnd(dialogue, turn) {
      const [writer, restated] = prepare(dialogue);
      return writer.previousTurnEnd(restated, turn);
    },
    showsTools: () => reads.wrapped || reads.flat,
  };
}

interface Samples {
  probe: Probe;
  calls: TemplateFacts["calls"];
  native: ReturnType<typeof sampleReasoning>;
  onCall: ReturnType<typeof sampleReasoning>;
}

/** An override changes the delimiters that are written. The spacing is still learnt from the template's own. */
function chooseTag(
  override: Tag | undefined,
  detect: () => FoundTag,
  on: Probe,
  wrapperOf: (tag: FoundTag) => string,
): { tag: FoundTag; shapeTag: FoundTag } {
  const wanted = override === undefined ? undefined : resolveTag(override);
  const prompt = on.tail([])?.trimEnd() ?? "";
  if (wanted && prompt.endsWith(wanted.open)) return { tag: wanted, shapeTag: wanted };

  const detected = detect();
  if (!wanted) return { tag: detected, shapeTag: detected };
  if (wanted.open === detected.open && wanted.close === detected.close) {
    return { tag: { ...detected, warning: undefined }, shapeTag: detected };
  }
  if (detected.warning) return { tag: wanted, shapeTag: wanted };
  if (prompt.endsWith(detected.open) || wrapperOf(detected)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The tag ${wanted.open} cannot replace ${detected.open}, which is built into this template's prompts or turns. ` +
        "Leave the tag unset, or change the chat template.",
    );
  }
  return { tag: wanted, shapeTag: { ...detected, answerClose: undefined } };
}

function controlTokens({ on, tag }: TemplateFacts, templateTag: FoundTag): string[] {
  const structure = on.render([QUESTION, ANSWER, FOLLOW_UP], true) ?? "";
  const delimiters = [tag.open, tag.close, templateTag.open, templateTag.close];
  const isStructure = (content: string) =>
    content.trim() && !delimiters.includes(content) && structure.includes(content);
  return on.tokenizer.addedTokens
    .filter((token) => token.special || isStructure(token.content))
    .map((token) => token.content);
}
