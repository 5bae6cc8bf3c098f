import { resolveTag, type Tag, ThinkpackError } from "@thinkpack/core";
import type { FoundTag } from "./find-tag.js";

export interface ChosenTag {
  /** The delimiters that are written. */
  tag: FoundTag;
  /** The template's own, from which the spacing is learnt. */
  templateTag: FoundTag;
}

/** Applies an override, unless the template's prompt or answer wrapper is tied to its own delimiters. */
export function chooseTag(
  override: Tag | undefined,
  prompt: string,
  detect: () => FoundTag,
  wrapsAnswer: (tag: FoundTag) => boolean,
): ChosenTag {
  const wanted = override === undefined ? undefined : resolveTag(override);
  const opens = ({ open }: FoundTag) => prompt.trimEnd().endsWith(open);
  // Not detected at all, since an override is the remedy where detection fails.
  if (wanted && opens(wanted)) return { tag: wanted, templateTag: wanted };

  const detected = detect();
  if (!wanted) return { tag: detected, templateTag: detected };
  if (wanted.open === detected.open && wanted.close === detected.close) {
    return { tag: { ...detected, warning: undefined }, templateTag: detected };
  }
  if (detected.warning) return { tag: wanted, templateTag: wanted };
  if (opens(detected) || wrapsAnswer(detected)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The tag ${wanted.open} cannot replace ${detected.open}, which is built into this template's prompts or turns. ` +
        "Leave the tag unset, or change the chat template.",
    );
  }
  return { tag: wanted, templateTag: { ...detected, answerClose: undefined } };
}
