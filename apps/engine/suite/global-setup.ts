import type { TestProject } from "vitest/node";
import { startServer } from "./start-server.js";

declare module "vitest" {
  interface ProvidedContext {
    url: string;
  }
}

export default async function setUp(project: TestProject) {
  const { url, stop } = await startServer();
  project.provide("url", url);
  return stop;
}
