import { defineConfig } from "tsup";

// Shared by every package; each names its entry points in its own build script.
export default defineConfig({
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  clean: true,
  removeNodeProtocol: false,
});
