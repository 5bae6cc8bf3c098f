// The usual way to read JSON Lines in Node.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

for await (const line of createInterface({ input: createReadStream(process.argv[2]) })) JSON.parse(line);
