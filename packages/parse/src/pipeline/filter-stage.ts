import { createFilter } from "../filter/create-filter.js";
import type { FilterOptions } from "../filter/tags.js";
import type { Emit, Stage } from "./stage.js";

/** Filters reasoning and answer apart, since reasoning that only mentions a tag must not hide the answer. */
export function createFilterStage(options: FilterOptions, emit: Emit): Stage {
  const filters = { reasoning: createFilter(options), answer: createFilter(options) };

  function flush(type: keyof typeof filters): void {
    emit({ type, text: filters[type].end() });
    filters[type] = createFilter(options);
  }

  return {
    read(event) {
      if (event.type === "reclassify") flush("answer");
      emit(event.type === "reclassify" ? event : { ...event, text: filters[event.type].push(event.text) });
    },
    end() {
      flush("reasoning");
      flush("answer");
    },
  };
}
