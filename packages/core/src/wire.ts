/** JSON from a server. Any path can be followed with `?.`, and a leaf is read through a function that checks its type. */
export type Wire = { readonly [key: string]: Wire } | null | undefined;

export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export const listOf = (value: unknown): Wire[] => (Array.isArray(value) ? value : []);

/** An id for a tool call that has none. It has nine letters and digits, since Mistral's templates accept no other. */
export const callId = (number: number) => `call${String(number).padStart(5, "0")}`;
