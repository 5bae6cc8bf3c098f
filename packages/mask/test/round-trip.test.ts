import { mask } from "@thinkpack/mask";
import { createToolParser, extractToolCalls } from "@thinkpack/parse/tools";
import {
  completionOf,
  INVENTED_TEMPLATES,
  standInFiles,
  ROUND_TRIP_TOOLS as tools,
  turns,
} from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { detectSyntax, learnLayout, loadTokenizer } from "@thinkpack/tokenizer";
import fc from "fast-check";
import { expect, test } from "vitest";

/** A template that writes each call as `call` does, in tokens that no model has. */
const calling = (call: string, around = ["", ""]) => ({
  name: call,
  bos: null,
  eos: "<|over|>",
  source:
    "{% for t in tools or [] %}{{ t | tojson }}{% endfor %}{% for m in messages %}<|from|>{{ m.role }}\n" +
    "{% if m.reasoning_content %}<|muse|>{{ m.reasoning_content }}<|mused|>{% endif %}{{ m.content }}" +
    `{% if m.tool_calls %}${around[0]}{% for c in m.tool_calls %}{% set f = c.function %}${call}{% endfor %}${around[1]}{% endif %}` +
    "<|over|>{% endfor %}{% if add_generation_prompt %}<|from|>assistant\n{% endif %}",
});
const each = (parameter: string) => `{% for k, v in f.arguments.items() %}${parameter}{% endfor %}`;
const TEXT_OR_JSON = "{{ v if v is string else v | tojson }}";

const CALLING_TEMPLATES = [
  calling("<|do|>{{ c.id }}<|what|>{{ f.name }}<|how|>{{ f.arguments | tojson }}<|did|>", [
    "<|acts|>",
    "<|acted|>",
  ]),
  calling('<|do|>{"fn": "{{ f.name }}", "with": {{ f.arguments | tojson }}}<|did|>'),
  calling(
    `<run n="{{ loop.index }}" tool="{{ f.name }}">\n${each(`<set {{ k }}>${TEXT_OR_JSON}</set>\n`)}</run>`,
  ),
  calling(`<run tool="{{ f.name }}">${each(`<{{ k }}>\n${TEXT_OR_JSON}\n</{{ k }}>`)}</run>`),
  calling(
    `{{ f.name }}(${each("{{ k }}={{ v | tojson }}{{ '' if loop.last else ', ' }}")}){{ '' if loop.last else '; ' }}`,
    ["<|py|>", "<|yp|>"],
  ),
  calling("\nACTION {{ f.name }} WITH {{ f.arguments | tojson }}"),
];

test.each([...CALLING_TEMPLATES, ...INVENTED_TEMPLATES, ...realTemplates()])(
  "$name: a trained turn parses back by the learnt syntax",
  async (template) => {
    const tokenizer = await loadTokenizer(standInFiles(template));
    const layout = learnLayout(tokenizer);
    const syntax = JSON.parse(JSON.stringify(detectSyntax(tokenizer)));
    expect(syntax.warning).toBeUndefined();

    const property = fc.property(turns(), fc.integer({ min: 1, max: 9 }), (whole, size) => {
      const { turn, messages, completion } = completionOf(layout, whole);
      const output = extractToolCalls(completion, { tools, syntax });
      const calls = output.toolCalls.map(({ name, arguments: values }) => ({ name, arguments: values }));
      expect({ reasoning: output.reasoning, answer: output.answer, calls }).toEqual(turn);
      expect(output.warnings).toEqual([]);

      const parser = createToolParser({ tools, syntax });
      for (let at = 0; at < completion.length; at += size) parser.push(completion.slice(at, at + size));
      parser.end();
      expect(parser.result()).toEqual(output);
      last = { messages, completion };
    });
    let last: { messages: object[]; completion: string };
    fc.assert(property, { seed: 7, numRuns: 40 });

    // The completion is the layout's, which is what `mask` encodes.
    const [row] = mask([{ messages: last.messages, tools: layout.showsTools ? tools : undefined }], {
      tokenizer,
      onWarning() {},
    });
    expect(tokenizer.decode(row.input_ids)).toContain(last.completion);
  },
);
