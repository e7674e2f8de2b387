import type { ImportReport } from "./types.js";

/** The base of all errors that come from the server or from the way to it. */
export class MemoirError extends Error {
  override name = "MemoirError";
}

/** No whole reply arrived. A write may have been made. */
export class NetworkError extends MemoirError {
  override name = "NetworkError";
}

/** The server was silent for too long, or a job outlasted the wait for it. */
export class TimedOutError extends NetworkError {
  override name = "TimedOutError";
}

export interface Refusal {
  status: number;
  code: string;
  field: string | undefined;
  retryAfterMs: number | undefined;
  body: unknown;
}

/** The server answered with an error. */
export class ApiError extends MemoirError {
  override name = "ApiError";
  readonly status: number;
  /** The main API's code, such as `NOT_FOUND`, whichever API answered. */
  readonly code: string;
  /** The field at fault, if there is one. */
  readonly field: string | undefined;
  readonly retryAfterMs: number | undefined;
  /** The reply's JSON, if it had any. */
  readonly body: unknown;

  constructor(message: string, refusal: Refusal) {
    super(message);
    this.status = refusal.status;
    this.code = refusal.code;
    this.field = refusal.field;
    this.retryAfterMs = refusal.retryAfterMs;
    this.body = refusal.body;
  }
}

/** 400: a value is missing, malformed or past a limit. */
export class BadRequestError extends ApiError {
  override name = "BadRequestError";
}

/** 413: a value is past a limit in bytes. */
export class TooLargeError extends BadRequestError {
  override name = "TooLargeError";
}

/** 401: the key is unknown, revoked or expired. */
export class UnauthorizedError extends ApiError {
  override name = "UnauthorizedError";
}

/** 403: the key's scope, agent or user does not reach this far, or a quota is used up. */
export class ForbiddenError extends ApiError {
  override name = "ForbiddenError";
}

/** 404: there is no such thing. */
export class NotFoundError extends ApiError {
  override name = "NotFoundError";
}

/** 409: the request contradicts what is stored. */
export class ConflictError extends ApiError {
  override name = "ConflictError";
}

/** 412: `ifVersion` or `ifAbsent` does not hold. */
export class PreconditionFailedError extends ApiError {
  override name = "PreconditionFailedError";
}

/** 429: the key has made too many requests. */
export class RateLimitedError extends ApiError {
  override name = "RateLimitedError";
}

/** 503: the server cannot answer for now. */
export class UnavailableError extends ApiError {
  override name = "UnavailableError";
}

/** Some items of a file were not imported, and others may have been. */
export class IncompleteImportError extends ApiError {
  override name = "IncompleteImportError";
  /** Names each bad item, and counts those that were stored. */
  readonly report = this.body as ImportReport;
}
