/** The part of https://standardschema.dev that is used here. Zod, Valibot and ArkType implement it. */
export interface StandardSchema<Data = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validation<Data> | Promise<Validation<Data>>;
    readonly types?: { readonly output: Data } | undefined;
    readonly jsonSchema?: { readonly input: (options: { target: "draft-2020-12" }) => object };
  };
}

export type Validation<Data> =
  { readonly value: Data; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A Standard Schema, which also types the data, or a JSON Schema. */
export type Schema<Data = unknown> = StandardSchema<Data> | (object & { "~standard"?: undefined });

export interface JsonOptions<Data = unknown> {
  /** What the value must match. Default: any JSON. */
  schema?: Schema<Data> | undefined;
  /** Mends quotes, commas, comments and the like, but never JSON that was cut off. Default `false`. */
  repair?: boolean | undefined;
}

export interface JsonError {
  /** A JSON Pointer, such as `/items/0/name`. Empty for the value as a whole. */
  path: string;
  /** For people and models; the wording may change. */
  message: string;
}

export type JsonResult<Data = unknown> =
  | { success: true; data: Data; repaired: boolean }
  | {
      success: false;
      reason: "missing" | "truncated" | "malformed" | "limit" | "schema";
      /** At least one. */
      errors: JsonError[];
      /** What there was of JSON that was cut off. It is not validated. */
      partial?: unknown;
    };

/** A value that is still arriving. It is not validated, so only its shape is to be relied on: a string may be the start of one. */
export type PartialJson<Data> = Data extends string
  ? string
  : Data extends readonly (infer Item)[]
    ? PartialJson<Item>[]
    : Data extends object
      ? { [Key in keyof Data]?: PartialJson<Data[Key]> }
      : Data;
