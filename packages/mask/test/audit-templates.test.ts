import { Mask, mask } from "@thinkpack/mask";
import { audit, createProtector } from "@thinkpack/mask/audit";
import { hasCorpus, standInFiles } from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { learnLayout, loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";

const say = (role, content, more = {}) => ({ role, content, ...more });
const exchange = (n, reasoning) => [
  say("user", `What is ${n} + 1?`),
  say("assistant", `As an Assistant, or assistant model, I say ${n + 1}.`, { reasoning }),
];
const TOOLS = [
  {
    type: "function",
    function: {
      name: "add",
      description: "Adds.",
      parameters: { type: "object", properties: { a: { type: "integer", description: "One." } } },
    },
  },
];
const call = { id: "call00001", type: "function", function: { name: "add", arguments: { a: 2 } } };
const errand = (reasoning) => ({
  tools: TOOLS,
  messages: [
    say("user", "Add it."),
    say("assistant", "", { tool_calls: [call], reasoning }),
    say("tool", "3", { tool_call_id: call.id }),
    say("assistant", "Three.", { reasoning }),
  ],
});
const RECORDS = [
  { messages: exchange(1, "Count on.") },
  { messages: [say("system", "Be brief."), ...exchange(2)] },
  { messages: [...exchange(3, "One more."), ...exchange(4), ...exchange(5, "And again.")] },
];
const CURE = { masked: Mask.PROMPT | Mask.THINK, trainReasoning: true };
const NO_FAULT = { verdict: "safe", unreadableRows: 0, endsNotTrained: 0, examples: [] };

const join = (rows, name) => rows.flatMap((row) => row[name]);

describe.skipIf(!hasCorpus)("on every reasoning template", () => {
  describe.for(realTemplates().filter(({ tag }) => tag))("$name", async (template) => {
    const tokenizer = await loadTokenizer(standInFiles(template));
    const masked = (records, options) => mask(records, { tokenizer, onWarning() {}, ...options });

    it("the cure's rows are safe, and each turn is counted once, also when packed", () => {
      const rows = masked(RECORDS, CURE);
      const expected = { ...NO_FAULT, turns: 5, thoughtsTrained: 3, emptyBlocksMasked: 2 };
      expect(audit(rows, { tokenizer })).toMatchObject(expected);
      const packed = { input_ids: join(rows, "input_ids"), labels: join(rows, "labels") };
      expect(audit([packed], { tokenizer })).toMatchObject(expected);
    });

    it("protecting rows masks their empty blocks, and nothing of a thought or an answer", () => {
      const protect = createProtector({ tokenizer });
      const records = RECORDS.map(({ messages }) => ({
        messages: messages.map((each) =>
          each.role === "assistant" ? { ...each, reasoning: each.reasoning ?? "" } : each,
        ),
      }));
      const [exposed, cured] = [masked(records, { masked: Mask.PROMPT }), masked(records, CURE)];
      expect(audit(exposed, { tokenizer }).emptyBlocksTrained).toBe(2);
      expect(exposed.map(protect)).toEqual(cured.map(({ labels }) => labels));
      expect(protect({ input_ids: join(exposed, "input_ids"), labels: join(exposed, "labels") })).toEqual(
        join(cured, "labels"),
      );
    });

    it("so are those with tool calls", ({ skip }) => {
      let rows;
      try {
        rows = masked([errand("I will add."), errand()], CURE);
      } catch (error) {
        skip(error.code === "UNVERIFIABLE" || error.code === "TEMPLATE_FAILED", "It renders no calls.");
        throw error;
      }
      expect(audit(rows, { tokenizer })).toMatchObject({
        ...NO_FAULT,
        turns: 4,
        thoughtsTrained: 2,
        emptyBlocksMasked: 2,
      });
    });

    it("a mask alone is risky, and no mask collapses", () => {
      expect(audit(masked(RECORDS), { tokenizer })).toMatchObject({
        verdict: "risky",
        thoughtsMasked: 3,
        emptyBlocksMasked: 2,
      });
      const unmasked = audit(masked(RECORDS, { masked: Mask.NONE }), { tokenizer });
      expect([unmasked.verdict, unmasked.emptyBlocksTrained + unmasked.answersWithoutBlock]).toEqual([
        "collapses",
        2,
      ]);
    });

    it("the template's own rendering of plain answers collapses", () => {
      // One template refuses a turn that has no field for reasoning.
      const answer = say(
        "assistant",
        "Hello.",
        template.name === "IFM-K2-Horizon" ? { reasoning_content: "" } : {},
      );
      const input_ids = tokenizer.encode(tokenizer.applyChatTemplate([say("user", "Hi?"), answer]));
      const report = audit([{ input_ids, labels: input_ids }], { tokenizer });
      expect(report).toMatchObject({ verdict: "collapses", turns: 1 });
    });

    it("turns that switch thinking off are no fault", ({ skip }) => {
      const { thinkingSwitch } = learnLayout(tokenizer).model;
      skip(!thinkingSwitch, "It has no switch.");
      const off = {
        messages: exchange(9),
        chat_template_kwargs: { [thinkingSwitch.variable]: thinkingSwitch.off },
      };
      const report = audit(masked([RECORDS[0], off], CURE), { tokenizer });
      expect(report).toMatchObject({ ...NO_FAULT, thoughtsTrained: 1 });
      expect(report.thinkingOff + report.emptyBlocksMasked).toBe(1);
    });
  });
});
