export const TOKENIZER = "tokenizer.json";
export const CONFIG = "tokenizer_config.json";
export const MODEL_CONFIG = "config.json";
export const GENERATION_CONFIG = "generation_config.json";
export const SPECIAL_TOKENS = "special_tokens_map.json";
export const TEMPLATE = "chat_template.jinja";
export const LEGACY_TEMPLATE = "chat_template.json";
export const NAMED_TEMPLATES = "additional_chat_templates";
