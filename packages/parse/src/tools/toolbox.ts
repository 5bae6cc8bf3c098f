import { isRecord, type Syntax, ThinkpackError } from "@thinkpack/core";

interface Definition {
  name: string;
  description?: string | null;
  /** The JSON Schema of the arguments. MCP calls it `inputSchema`, and Anthropic `input_schema`. */
  parameters?: object | null;
  inputSchema?: object;
  input_schema?: object;
}

/** A name, or a definition as OpenAI, Anthropic or MCP has it. */
export type Tool = string | Definition | { type?: string; function: Definition };

export interface ToolOptions {
  /** The tools that the model may call. */
  tools: readonly Tool[];
  /** How the model writes its reasoning, answer and calls, from `detectSyntax`. Default: every known format. */
  syntax?: Syntax | undefined;
  /** Also takes calls from the reasoning, where they are usually drafts. Default `false`. */
  callsInReasoning?: boolean | undefined;
}

/** With a syntax, the tools may be left out. Markup can then call any name. */
export type ToolParserOptions = ToolOptions | (Partial<ToolOptions> & { syntax: Syntax });

export type Toolbox = Map<string, { description: string; schema: Record<string, unknown> | undefined }>;

/** Of a tool or a parameter. It is MCP's limit; OpenAI's is 64. */
export const MAX_NAME = 128;
export const NAME_CHARACTERS = /[\w.:-]*/y;
const NAME = new RegExp(`^${NAME_CHARACTERS.source}$`);

export function toToolbox(tools: readonly Tool[] | undefined): Toolbox {
  if (!Array.isArray(tools)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      'The option "tools" is not a list. Give the tools that the model may call, as in { tools: ["search"] }.',
    );
  }
  const toolbox: Toolbox = new Map();
  for (const [index, tool] of tools.entries()) {
    const definition: Definition = typeof tool === "string" ? { name: tool } : (tool?.function ?? tool ?? {});
    const { name, description } = definition;
    const schema = definition.parameters ?? definition.inputSchema ?? definition.input_schema;
    if (
      typeof name !== "string" ||
      !name ||
      name.length > MAX_NAME ||
      !NAME.test(name) ||
      toolbox.has(name)
    ) {
      throw new ThinkpackError(
        "INVALID_OPTION",
        `Tool ${index} has the name ${JSON.stringify(name)}. Give each tool its own name, of up to ${MAX_NAME} letters, digits and _ . : -`,
      );
    }
    if (schema !== undefined && (!isRecord(schema) || ("~standard" in schema && !("properties" in schema)))) {
      throw new ThinkpackError(
        "INVALID_OPTION",
        `The parameters of ${name} are not a JSON Schema. Give one, such as Zod's z.toJSONSchema(schema).`,
      );
    }
    toolbox.set(name, { description: description ?? "", schema });
  }
  return toolbox;
}
