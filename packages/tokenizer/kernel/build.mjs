// Compiles the kernel into a module of the package's source, so that it needs no file of its own at run time.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const flags = "-O3 --converge --noAssert --runtime stub --enable simd --use abort= --maximumMemory 32767";
let binary;
const { error, stderr } = await asc.main(
  ["index.ts", "--baseDir", path("."), "--outFile", "kernel.wasm", ...flags.split(" ")],
  {
    writeFile(_, bytes) {
      binary = Buffer.from(bytes);
    },
  },
);
if (error) throw new Error(`${error.message}\n${stderr}`);
mkdirSync(path("../generated"), { recursive: true });
writeFileSync(
  path("../generated/kernel.ts"),
  `export const KERNEL: string = "${binary.toString("base64")}";\n`,
);
