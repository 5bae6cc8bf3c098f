import { defineConfig } from "vite";

const local = { host: "127.0.0.1" };

export default defineConfig({ base: "./", server: local, preview: local });
