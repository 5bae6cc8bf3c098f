/** What an agent reads to decide whether to load the guide. It must stay valid YAML without quotes. */
const DESCRIPTION =
  "description: Use thinkpack to mask training data, parse reasoning output, measure think collapse, and steer or distill reasoning models";

/** Where each tool looks, and the front matter with which it loads the guide on demand, not in every conversation. */
export const TOOLS = {
  claude: { path: ".claude/commands/thinkpack.md", frontMatter: [DESCRIPTION] },
  cursor: { path: ".cursor/rules/thinkpack.mdc", frontMatter: [DESCRIPTION, "globs:", "alwaysApply: false"] },
  windsurf: { path: ".windsurf/rules/thinkpack.md", frontMatter: ["trigger: model_decision", DESCRIPTION] },
};

export type Tool = keyof typeof TOOLS;

export interface SkillFlags {
  tool?: Tool;
  dir?: string;
  force?: boolean;
}
