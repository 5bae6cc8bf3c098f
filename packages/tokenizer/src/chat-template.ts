import { isRecord, type Message, ThinkpackError } from "@thinkpack/core";
import { type CompiledTemplate, compileTemplate } from "@thinkpack/jinja";

export interface ChatTemplateOptions {
  /** End with the header that asks the model to answer. Default: false. */
  addGenerationPrompt?: boolean;
  tools?: readonly object[] | null;
  /** Further template variables, such as `enable_thinking` or `documents`. */
  variables?: Record<string, unknown>;
}

/** A model's chat templates and the special tokens that they can name, chosen and filled in as transformers does. */
export class ChatTemplate {
  readonly specialTokens: Record<string, string | string[]> = {};
  private readonly sources = new Map<string, string>();
  private readonly compiled = new Map<string, CompiledTemplate>();

  constructor(
    config: Record<string, unknown>,
    private readonly now: Date,
    /** What an error calls the holder of the templates. */
    private readonly owner = "This tokenizer",
  ) {
    const template = config.chat_template;
    const named = Array.isArray(template)
      ? template.map((entry) => [entry?.name, entry?.template])
      : Object.entries(isRecord(template) ? template : { default: template });
    for (const [name, source] of named) {
      if (typeof source === "string" && source.trim()) this.sources.set(name, source);
    }

    const extra = isRecord(config.extra_special_tokens) ? config.extra_special_tokens : {};
    for (const [name, token] of Object.entries({ ...config, ...extra })) {
      const text = name.endsWith("_token") ? tokenText(token) : undefined;
      if (text) this.specialTokens[name] = text;
    }
    if (Array.isArray(config.additional_special_tokens)) {
      this.specialTokens.additional_special_tokens = config.additional_special_tokens.flatMap(
        (token) => tokenText(token) ?? [],
      );
    }
  }

  source(withTools = false): string {
    const source = (withTools ? this.sources.get("tool_use") : undefined) ?? this.sources.get("default");
    if (source !== undefined) return source;
    const others = this.sources.size
      ? ` named "default" (it has ${[...this.sources.keys()].join(", ")})`
      : "";
    throw new ThinkpackError(
      "TEMPLATE_MISSING",
      (name) =>
        `${this.owner} has no chat template${others}. Use the model's instruct or chat release, or supply ` +
        `a template with ${name("chatTemplate")}. Some chat releases, such as DeepSeek V3.2 and V4, ship a Python encoder in place of one.`,
    );
  }

  compile(withTools = false): CompiledTemplate {
    const source = this.source(withTools);
    const compiled = this.compiled.get(source) ?? compileTemplate(source, this.now);
    this.compiled.set(source, compiled);
    return compiled;
  }

  render(messages: readonly Message[], options: ChatTemplateOptions = {}): string {
    const context: Record<string, unknown> = Object.assign(
      { documents: null },
      this.specialTokens,
      options.variables,
    );
    context.messages = messages;
    context.tools = options.tools ?? null;
    context.add_generation_prompt = options.addGenerationPrompt ?? false;
    return this.compile(Boolean(options.tools)).render(context);
  }
}

function tokenText(token: unknown): string | undefined {
  const text = isRecord(token) ? token.content : token;
  return typeof text === "string" ? text : undefined;
}
