/** Every kind of refusal, with its HTTP status. */
export const errorStatus = {
  invalid: 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  timeout: 408,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  unavailable: 503,
  'no-space': 507,
} as const;

export type ErrorCode = keyof typeof errorStatus;

/** A failure that a user can act on. Its message is one sentence: the cause, then the way out. */
export class WaypaneError extends Error {
  override readonly name = 'WaypaneError';
  readonly code: ErrorCode;
  /** The part of the input that is at fault, such as `outputs[1].scale`. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, options: ErrorOptions & { field?: string } = {}) {
    super(message, options);
    this.code = code;
    this.field = options.field;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The `code` of a system error, such as `ENOENT`. */
export const errnoOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
