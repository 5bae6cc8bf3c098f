import { ThinkpackError } from "@thinkpack/core";
import { compileTemplate } from "@thinkpack/jinja";
import { describe, expect, test, vi } from "vitest";

const render = (source: string, context: Record<string, unknown> = {}) =>
  compileTemplate(source).render(context);

describe("context values", () => {
  test("a bigint keeps every digit", () => {
    expect(render("{{ id }} {{ [id + 1]|tojson }}", { id: 2n ** 64n })).toBe(
      "18446744073709551616 [18446744073709551617]",
    );
  });

  test("an undefined field is absent", () => {
    const source = "{{ m }} {{ m|tojson }} {{ m|length }} {{ 'b' in m }} {{ m == {'a': 1} }}";
    expect(render(source, { m: { a: 1, b: undefined } })).toBe(`{'a': 1} {"a": 1} 1 False True`);
  });

  test("a class instance or an object without a prototype is a dict", () => {
    class Turn {
      role = "user";
    }
    const bare = Object.assign(Object.create(null), { role: "tool" });
    expect(render("{{ turns }}", { turns: [new Turn(), bare] })).toBe("[{'role': 'user'}, {'role': 'tool'}]");
  });

  test.each([new Date(0), new Set([1]), () => "text"])("%s never reaches a prompt", (value) => {
    for (const source of ["{{ value }}", "{{ value|tojson }}", "{{ value() }}"]) {
      expect(() => render(source, { value })).toThrow(/pass only what JSON can hold/);
    }
  });

  test("a rendering changes nothing and leaves nothing behind", () => {
    const template = compileTemplate("{{ seen }}{% if true %}{% set seen = 1 %}{% endif %}{{ list|sort }}");
    const context = Object.freeze({ list: Object.freeze([2, 1]) });
    expect([template.render(context), template.render(context)]).toEqual(["[1, 2]", "[1, 2]"]);
  });
});

test("variables are the names that come from the context", () => {
  const { variables } = compileTemplate(`
    {# commented #}{% set own = 'quoted' %}
    {% set thinking = thinking|default(true) %}
    {% macro show(item) %}{{ item.field|trim }}{{ in_macro }}{% endmacro %}
    {% for message in messages if tools is defined %}{{ show(message) ~ loop.index ~ own }}{% endfor %}
    {{ namespace(keyword=none) }}`);
  expect([...variables].sort()).toEqual(["in_macro", "messages", "thinking", "tools"]);
});

test("the date is that of compiling", () => {
  vi.useFakeTimers({ now: new Date(2030, 11, 31, 23, 59) });
  const template = compileTemplate("{{ strftime_now('%F') }}");
  vi.useRealTimers();
  expect(template.render({})).toBe("2030-12-31");
});

describe("errors", () => {
  test.each([
    ["{{ raise_exception('Roles must alternate.') }}", "refused its input: Roles must alternate."],
    ["a\n\n{{ m.calls[0].name }}", "failed at line 3: m.calls is undefined"],
    ["{% macro f() %}\n{{ 1 + 'a' }}{% endmacro %}\n{{ f() }}", "failed at line 2: unsupported operand"],
    ["{{ m.update({}) }}", "m.update() is refused"],
    ["a\n{% endfor %}", "does not compile: line 2"],
    ["a\n{{ 1 ? 2 }}", 'does not compile: line 2: unexpected "?"'],
    ["{% if m %}", "an end tag such as {% endif %} is missing"],
  ])("%j says %j", (source, message) => {
    expect(() => render(source, { m: {} })).toThrow(ThinkpackError);
    expect(() => render(source, { m: {} })).toThrow(message);
  });

  test.each([
    "{{ [1]|map('string') }}",
    "{{ {}.items }}",
    "{{ []|groupby('a') }}",
    "{{ 'a'.casefold() }}",
    "{{ 'ǆ'.title() }}",
    "{{ '%x' % 1 }}",
    "{{ '{:>4}'.format(1) }}",
    "{{ strftime_now('%U') }}",
    "{{ 12345678901234567890 }}",
    "{{ '\\N{BULLET}' }}",
  ])("%s is refused rather than guessed at", (source) => {
    expect(() => render(source)).toThrow(/is not supported/);
  });

  test("a branch that is not taken may use what is not supported", () => {
    expect(render("{% if false %}{{ []|groupby('a') }}{% endif %}ok")).toBe("ok");
  });
});

describe("limits", () => {
  const doubled = (start: string) =>
    `{% set ns = namespace(x=${start}) %}{% for _ in range(28) %}{% set ns.x = ns.x + ns.x %}{% endfor %}`;

  test.each([
    ["{{ range(10 ** 12) }}", "at most 100000 items"],
    ["{% for a in range(100000) %}{% for b in range(100000) %}{% endfor %}{% endfor %}", "steps"],
    ["{% set text = 'a' * 10 ** 7 %}{% for _ in range(100000) %}{{ 'b' in text }}{% endfor %}", "steps"],
    ["{{ 'a' * 10 ** 12 }}", "steps"],
    ["{{ 'a'.center(10 ** 12) }}", "steps"],
    [doubled("[1]"), "steps"],
    [`${doubled("'a'")}{{ ns.x|list }}`, "at most 32000000 characters"],
    ["{{ 9 ** (9 ** 9) }}", "bits"],
  ])("%s stops", (source, limit) => {
    expect(() => render(source)).toThrow(limit);
    expect(render("{{ range(3)|join }}")).toBe("012");
  });
});
