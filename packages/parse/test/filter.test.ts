import { createFilter, createQuote, filterText, PRIVACY_TAGS, splitContext } from "@thinkpack/parse/filter";
import { runPipeline } from "@thinkpack/parse/pipeline";
import { describe, expect, test } from "vitest";
import { forAnyChunking } from "./chunkings.js";
import { everySplit } from "./stream.js";

const run = (filter, chunks) => chunks.map((chunk) => filter.push(chunk)).join("") + filter.end();

describe("the filter", () => {
  test.each([
    ["a block", "a<user_info>secret</user_info>b", "ab"],
    ["any letter case", "a<USER_Info>secret</user_INFO >b<usermemory>secret</userMemory>", "ab"],
    ["attributes", 'a<user_info\n id="secret" x=1>secret</user_info>b', "ab"],
    ["markup in attributes", `a<user_info x="/>" y = '</user_info>'>secret</user_info>b`, "ab"],
    ["a value that ends in a slash", "a<user_info path=/secret/>secret</user_info>b", "ab"],
    ["nesting", "a<user_info><user_info>x</user_info>secret</user_info>b", "ab"],
    ["overlap", "a<user_info><user_data></user_info>secret</user_data>b", "ab"],
    ["another block's close tag", "a<user_info></user_data>secret</user_info>b", "ab"],
    ["an empty element", 'a<user_info name="secret"/>b<user_info/>c', "abc"],
    ["a block that never closes", "a<user_info>secret</user_inf", "a"],
    ["a tag that never closes", 'a<user_info name="secret>secret', "a"],
    ["an opener after <", "a<<user_info>secret</user_info>b", "a<b"],
    ["a stray close tag", "a</user_info>b", "ab"],
    ["other markup", "1 < 2 <b>😀</b> <user_infos>x <user_", "1 < 2 <b>😀</b> <user_infos>x <user_"],
  ])("handles %s at every split", (_, text, kept) => {
    expect(filterText(text)).toBe(kept);
    for (const chunks of everySplit(text)) expect(run(createFilter(), chunks)).toBe(kept);
  });

  test("gives the same for any chunking", () => {
    const pieces = [
      "<user_info",
      "</USER_INFO",
      "<user_",
      "data",
      ">",
      "/",
      "<",
      " ",
      "=",
      '"',
      "'",
      "x",
      "😀",
    ];
    forAnyChunking(pieces, (chunks, text) => expect(run(createFilter(), chunks)).toBe(filterText(text)));
  });

  test("holds back only what could start a tag", () => {
    const filter = createFilter();
    expect(["a <b> <us", "e", "d"].map((chunk) => filter.push(chunk))).toEqual(["a <b> ", "", "<used"]);
  });

  test("takes other tags in place of the default ones, or beside them", () => {
    const text = "<plan>a</plan><user_info>b</user_info>";
    expect(filterText(text, { tags: ["plan"] })).toBe("<user_info>b</user_info>");
    expect(filterText(text, { tags: [...PRIVACY_TAGS, "plan"] })).toBe("");
  });

  test.each([{ tags: ["<plan>"] }, { tags: "plan" }, { tags: [""] }, [["plan"]]])("refuses %j", (options) => {
    expect(() => createFilter(options)).toThrow(/Give names without angle brackets/);
  });
});

describe("splitContext", () => {
  test("keeps the last leading block of each name", () => {
    const text =
      " <user_info>old</user_info>\n<user_data a=1/ >b</user_data><USER_INFO>new</USER_INFO>\nHi <user_info/>";
    expect(splitContext(text)).toEqual({
      context: [
        { tag: "user_info", text: "<USER_INFO>new</USER_INFO>" },
        { tag: "user_data", text: "<user_data a=1/ >b</user_data>" },
      ],
      rest: "Hi <user_info/>",
    });
  });

  test("leaves a text with no leading block as it is", () => {
    expect(splitContext("  <b>Hi</b>")).toEqual({ context: [], rest: "  <b>Hi</b>" });
  });

  test("counts a block that never closes as context", () => {
    expect(splitContext("<a>x", { tags: ["a"] })).toEqual({
      context: [{ tag: "a", text: "<a>x" }],
      rest: "",
    });
  });
});

test.each([
  ["", ""],
  ["a\n\nb😀", "> a\n>\n> b😀\n\n"],
  ["a\r\nb\rc\n", "> a\r\n> b\r> c\n\n"],
])("createQuote quotes %j at every split", (text, quoted) => {
  for (const chunks of everySplit(text)) expect(run(createQuote(), chunks)).toBe(quoted);
});

test("a tag that forms where a block was removed hides its text too, at every split", async () => {
  const text = "a<user_<user_info>x</user_info>info>S3</user_info>b";
  for (const chunks of everySplit(text)) expect((await runPipeline(chunks)).answer).toBe("ab");
});
