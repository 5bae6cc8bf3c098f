import { toDialogue } from "@thinkpack/conversation";
import { type ModelInfo, type Tag, ThinkpackError } from "@thinkpack/core";
import { learnCallDelimiters, testForTools } from "./call-delimiters.js";
import { type ChosenTag, chooseTag } from "./choose-tag.js";
import { describeModel } from "./describe-model.js";
import { learnDeveloperRoles, restateDeveloper, verifyDeveloperShown } from "./developer-role.js";
import { type FoundTag, findTag } from "./find-tag.js";
import { promptWithReasoning } from "./keep-reasoning.js";
import type { ChatMessage, Dialogue, HistoryOptions, Layout, TemplateSource, TurnStart } from "./layout.js";
import { previousTurnEnd } from "./previous-turn-end.js";
import { ANSWER, cut, FOLLOW_UP, MARK, Probe, QUESTION } from "./probe.js";
import { sampleReasoning } from "./reasoning-field.js";
import { renderDialogue } from "./render-dialogue.js";
import { withRequiredInput } from "./required-input.js";
import { restateTools } from "./restate.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { findThinkingSwitch } from "./thinking-switch.js";
import { FLAT_TOOLS, learnCallDialect, showsTools, signOfTools, WRAPPED_TOOLS } from "./tool-dialect.js";
import { learnTurnMarks } from "./turn-marks.js";
import { learnTurnShape } from "./turn-shape.js";
import { readTurnStart } from "./turn-start.js";
import { writeTurn } from "./write-turn.js";

export interface DetectOptions {
  /** Delimiters to use in place of the detected ones. */
  tag?: Tag;
  /** Template variables, such as `reasoning_effort`. They win over the switch that turns thinking on. */
  variables?: Record<string, unknown>;
}

/** Finds out how a model reasons from what its chat template renders, never from its name. */
export function detectModel(tokenizer: TemplateSource, options?: DetectOptions): ModelInfo {
  return learnLayout(tokenizer, options).model;
}

/** Learns how the chat template lays out a turn. `mask` and `steer` are built on this. */
export function learnLayout(given: TemplateSource, options: DetectOptions = {}): Layout {
  const { variables = {} } = options;
  const tokenizer = withRequiredInput(given, variables);
  const thinkingSwitch = findThinkingSwitch(new Probe(tokenizer, {}));
  const setTo = (state: "on" | "off") =>
    thinkingSwitch ? { [thinkingSwitch.variable]: thinkingSwitch[state] } : {};
  const byDefault = new Probe(tokenizer, variables);
  const on = byDefault.with(setTo("on"));
  const off = byDefault.with(setTo("off"));

  // Tools can change how every turn is laid out, so dialogues with and without them are learnt apart.
  const reads = { wrapped: showsTools(on, WRAPPED_TOOLS), flat: showsTools(on, FLAT_TOOLS) };
  const plain = sample(on);
  const withTools = sample(on.with({}, reads.flat && !reads.wrapped ? FLAT_TOOLS : WRAPPED_TOOLS));

  const shapeOf = (samples: Samples, tag: FoundTag) =>
    learnTurnShape(samples.probe, off.with({}, samples.probe.tools), tag, samples);
  const chosen = chooseTag(
    options.tag,
    on.tail([]) ?? "",
    () => findTag(on, off, plain.native ?? plain.onCall ?? withTools.onCall),
    (tag) => shapeOf(plain, tag).beforeAnswer !== "",
  );
  const factsOf = (samples: Samples): TemplateFacts => {
    const { probe, native, calls } = samples;
    const facts = {
      on: probe,
      reasoningField: native?.reasoningField,
      calls,
      developer: learnDeveloperRoles(probe),
      shape: shapeOf(samples, chosen.templateTag),
    };
    verifyShape({ ...facts, tag: chosen.templateTag, variables: {} });
    return { ...facts, tag: chosen.tag, variables };
  };
  const plainFacts = factsOf(plain);
  let toolFacts: TemplateFacts | undefined;
  const factsFor = ({ tools }: Dialogue): TemplateFacts => {
    if (!tools) return plainFacts;
    toolFacts ??= factsOf(withTools);
    return toolFacts;
  };
  const restated = (dialogue: Dialogue): Dialogue => {
    const { messages, tools } = dialogue;
    return {
      ...dialogue,
      messages: restateDeveloper(messages, factsFor(dialogue).developer),
      tools: tools && restateTools(tools, reads),
    };
  };
  const prompt = (dialogue: Dialogue, { keepReasoning }: HistoryOptions = {}) => {
    const facts = factsFor(dialogue);
    const render = (version: Dialogue) => renderDialogue(restated(version), true, facts);
    verifyDeveloperShown(dialogue, render);
    return keepReasoning ? promptWithReasoning(restated(dialogue), facts) : render(dialogue);
  };
  const promptOfTurn = (dialogue: Dialogue, history?: HistoryOptions) =>
    prompt({ ...dialogue, messages: dialogue.messages.slice(0, -1) }, history);
  const control = controlTokens(on, chosen);
  const toolSign = signOfTools(withTools.probe);
  const structure = [...control, withTools.calls?.afterResult ?? ""];
  const offersTools = testForTools(withTools.probe, toolSign);
  let calls: Pick<TurnStart, "callDelimiters"> | undefined;
  const turnStart = (prompt: string): TurnStart => {
    const tools = toolSign && prompt.includes(toolSign) ? withTools.probe.tools : undefined;
    const start = readTurnStart(prompt, factsFor({ messages: [], tools }), structure);
    if (!offersTools(prompt)) return start;
    calls ??= {
      callDelimiters: learnCallDelimiters(factsFor({ messages: [], tools: withTools.probe.tools })),
    };
    return { ...start, ...calls };
  };
  const isPrompt = (text: string) => {
    const { header } = plainFacts.shape;
    return (
      text.includes(header) &&
      (on.leadingToken(text) !== undefined || turnStart(text).head.trimEnd().endsWith(header))
    );
  };

  const model = describeModel(plainFacts, byDefault, thinkingSwitch, withTools.calls !== undefined);

  return {
    model,
    controlTokens: control,
    read: (conversation, _, options) => toDialogue(conversation, model, options),
    prompt,
    isPrompt,
    turnStart,
    turnMarks() {
      const facts = () => factsFor({ messages: [], tools: withTools.probe.tools });
      return learnTurnMarks(plainFacts, facts, prompt, { on, off, byDefault });
    },
    showsTools: reads.wrapped || reads.flat,
    turn: (dialogue, history) =>
      writeTurn(restated(dialogue), factsFor(dialogue), promptOfTurn(dialogue, history)),
    previousTurnEnd: (dialogue, turn, history) =>
      previousTurnEnd(dialogue, turn, factsFor(dialogue), (changed) => promptOfTurn(changed, history)),
  };
}

type Samples = ReturnType<typeof sample>;

function sample(probe: Probe) {
  const calls = learnCallDialect(probe);
  return { probe, calls, native: sampleReasoning(probe, ANSWER, MARK.answer), onCall: calls?.sample };
}

function controlTokens(probe: Probe, { tag, templateTag }: ChosenTag): string[] {
  const structure = probe.render([QUESTION, ANSWER, FOLLOW_UP], true) ?? "";
  const delimiters = [tag.open, tag.close, templateTag.open, templateTag.close];
  const isStructure = (content: string) =>
    content.trim() && !delimiters.includes(content) && structure.includes(content);
  return probe.tokenizer.addedTokens
    .filter((token) => token.special || isStructure(token.content))
    .map((token) => token.content);
}

/**
 * Holds the learnt shape against the template. Where the template can write a whole turn that goes on from its own
 * prompt, a turn built from the shape must be that same text. Anywhere, the answer and the opener must not appear twice.
 */
function verifyShape(facts: TemplateFacts): void {
  const { on, reasoningField, shape } = facts;
  const prompt = on.prompt() ?? "";
  const reasoning = suppliedBlock(prompt, facts)?.close ? "" : MARK.reasoning;
  const messages = [QUESTION, { ...ANSWER, reasoning }] as ChatMessage[];
  const { text, trailer } = writeTurn({ messages, tools: on.tools }, facts);
  const built = shape.lacksEndOfTurn
    ? text.slice(0, -shape.ending.length)
    : text + trailer + shape.strayHeader;
  const own =
    reasoningField && reasoning ? on.render([QUESTION, reasoningField.attach(ANSWER, reasoning)]) : undefined;

  const differs = own?.startsWith(prompt) && own.trimEnd() !== built.trimEnd();
  const count = (part: string) => (cut(built, MARK.question)?.after ?? "").split(part).length - 1;
  if (!differs && count(MARK.answer) === 1 && count(facts.tag.open) <= 1) return;
  const afterPrompt = (turn: string) => JSON.stringify(turn.slice(prompt.length));
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The layout of this chat template could not be learnt: a probe turn came out as ${afterPrompt(built)}` +
      `${own ? `, where the template writes ${afterPrompt(own)}` : ""}. Use a template that writes the block, ` +
      "then the answer, then the end of the turn.",
  );
}
