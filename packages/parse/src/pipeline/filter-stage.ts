import { createFilter } from "../filter/create-filter.js";
import type { FilterOptions } from "../filter/tags.js";
import type { Emit, Stage } from "./stage.js";

/** Filters reasoning and answer apart, since reasoning that only mentions a tag must not hide the answer. */
export function createFilterStage(options: FilterOptions, emit: Emit): Stage & { hasRemoved(): boolean } {
  const filters = { reasoning: createFilter(options), answer: createFilter(options) };
  /** Characters that went in and have not come out. */
  let withheld = 0;

  function pass(type: keyof typeof filters, text: string): void {
    withheld -= text.length;
    if (text) emit({ type, text });
  }

  function flush(type: keyof typeof filters): void {
    pass(type, filters[type].end());
    filters[type] = createFilter(options);
  }

  return {
    read(event) {
      if (event.type === "reclassify") {
        flush("answer");
        emit(event);
      } else {
        withheld += event.text.length;
        pass(event.type, filters[event.type].push(event.text));
      }
    },
    end() {
      flush("reasoning");
      flush("answer");
    },
    hasRemoved: () => withheld > 0,
  };
}
