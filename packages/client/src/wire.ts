/** JSON from a server. Any part may be missing or of another type, so leaves are read through the functions below. */
export type Wire = { readonly [key: string]: Wire } | undefined;

export type Body = Record<string, unknown>;

export const textIn = (value: unknown): string => (typeof value === "string" ? value : "");

export const listIn = (value: unknown): Wire[] => (Array.isArray(value) ? value : []);

export const countIn = (value: unknown): number | undefined =>
  Number.isSafeInteger(value) && (value as number) >= 0 ? (value as number) : undefined;
