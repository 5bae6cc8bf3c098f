// The least that any tool must do with a JSON Lines file: stream it, and parse each line.
// Lines are cut as bytes. Decoding whole chunks, as node:readline does, is slower and would flatter thinkpack.
import { createReadStream } from "node:fs";

let rest = Buffer.alloc(0);
for await (const chunk of createReadStream(process.argv[2], { highWaterMark: 128 * 1024 })) {
  let start = 0;
  for (let end = chunk.indexOf(0x0a); end >= 0; end = chunk.indexOf(0x0a, start)) {
    const line = chunk.subarray(start, end);
    JSON.parse((start === 0 ? Buffer.concat([rest, line]) : line).toString());
    start = end + 1;
  }
  rest = start === 0 ? Buffer.concat([rest, chunk]) : chunk.subarray(start);
}
