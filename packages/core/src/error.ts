/** What went wrong, for programs. A code keeps its meaning in later releases; messages may change. */
export type ErrorCode =
  /** An argument or option is wrong, or two options contradict each other. */
  | "INVALID_OPTION"
  /** Text that should be JSON is not. */
  | "INVALID_JSON"
  /** A record lacks a field or holds something unusable. */
  | "INVALID_RECORD"
  /** A file cannot be read as its format. */
  | "INVALID_FILE"
  /** A file cannot be opened, read or written. */
  | "IO_FAILED"
  /** Input is past a documented limit of size or depth. */
  | "LIMIT_EXCEEDED"
  | "TOKENIZER_NOT_FOUND"
  | "TOKENIZER_INVALID"
  /** The Hub refused access: the model is gated or private. */
  | "ACCESS_DENIED"
  | "DOWNLOAD_FAILED"
  /** A model's server refused a request, or reported an error in its response. */
  | "PROVIDER_FAILED"
  | "TEMPLATE_MISSING"
  /** The chat template does not compile, or threw while rendering. */
  | "TEMPLATE_FAILED"
  /** The template renders, but a correct mask cannot be established for it or for this record. */
  | "UNVERIFIABLE"
  /** A row is longer than `maxLength`, and the caller asked for an error. */
  | "ROW_TOO_LONG"
  /** One request to a model server failed for good. Others may still succeed. */
  | "REQUEST_FAILED"
  /** A model server refused the API key, or the account cannot pay. */
  | "AUTH_FAILED"
  /** A model server does not have the model or adapter, or the route. */
  | "MODEL_NOT_FOUND"
  /** What would run a model in this process is not installed, or has no build for this machine. */
  | "ENGINE_MISSING"
  /** The model gave too few thoughts for training rows that protect its reasoning. */
  | "TOO_FEW_THOUGHTS"
  /** Nothing answers at a model server's address. */
  | "SERVER_UNREACHABLE"
  /** So many requests in a row failed that the fault must be the server's or a setting's. */
  | "TOO_MANY_FAILURES"
  /** A reply cost more than its worst case, so a spending cap could not be kept if the run went on. */
  | "COST_EXCEEDED"
  /** A request was put in a batch, and has no result yet. Others may have one. */
  | "REQUEST_PENDING"
  /** A client that may only read its cache was asked for something else. */
  | "NOT_CACHED";

/** Spells an option, alone or with a value, as the reader of a message would set it: in code, or as a flag. */
export type OptionNamer = (option: string, value?: string) => string;

/** A message. One that names options is a function, so that each caller can spell them in its own way. */
export type Wording = string | ((name: OptionNamer) => string);

export const nameInCode: OptionNamer = (option, value) =>
  value === undefined ? option : `${option}: ${JSON.stringify(value)}`;

// A registered symbol lets `instanceof` hold across the ESM and CJS builds and across duplicate installs.
const BRAND = /* @__PURE__ */ Symbol.for("thinkpack.error");

/** The one error class of thinkpack. Its message names the place, the cause and the remedy. */
export class ThinkpackError extends Error {
  override readonly name = "ThinkpackError";
  declare readonly code: ErrorCode;
  readonly #wording: Exclude<Wording, string>;

  constructor(code: ErrorCode, message: Wording, options?: { cause?: unknown }) {
    const wording = typeof message === "function" ? message : () => message;
    super(wording(nameInCode), options);
    this.code = code;
    this.#wording = wording;
    Object.defineProperty(this, BRAND, {});
  }

  /** The message, with each option that it names spelt by `name`. */
  describe(name: OptionNamer): string {
    return this.#wording(name);
  }

  static override [Symbol.hasInstance](value: unknown): value is ThinkpackError {
    return BRAND in Object(value);
  }
}
