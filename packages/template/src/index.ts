export type { ChatMessage, Dialogue } from "@thinkpack/conversation";
export type { Layout, TemplateSource, TurnMarks, TurnStart, TurnText } from "./layout/layout.js";
export { type DetectOptions, detectModel, learnLayout } from "./layout/learn-layout.js";
export { detectSyntax } from "./syntax/detect-syntax.js";
