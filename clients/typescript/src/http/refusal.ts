// Reads the four APIs' shapes of error, and what a proxy may answer in their place.
import * as errors from "../errors.js";

const KINDS: Record<number, [typeof errors.ApiError, string]> = {
  400: [errors.BadRequestError, "VALIDATION_ERROR"],
  401: [errors.UnauthorizedError, "UNAUTHORIZED"],
  403: [errors.ForbiddenError, "FORBIDDEN"],
  404: [errors.NotFoundError, "NOT_FOUND"],
  409: [errors.ConflictError, "CONFLICT"],
  412: [errors.PreconditionFailedError, "PRECONDITION_FAILED"],
  413: [errors.TooLargeError, "TOO_LARGE"],
  429: [errors.RateLimitedError, "RATE_LIMITED"],
  500: [errors.ApiError, "INTERNAL_ERROR"],
  503: [errors.UnavailableError, "UNAVAILABLE"],
};

interface ErrorBody {
  error?: string | { code?: string; message?: string; field?: string; details?: { field?: string } };
  stored?: unknown;
}

export function refusal({ status, headers }: Response, body: unknown): errors.ApiError {
  const [kind, code] = KINDS[status] ?? [errors.ApiError, `HTTP_${status}`];
  const { error, stored } = (body ?? {}) as ErrorBody;
  const detail = typeof error === "string" ? { message: error } : (error ?? {});
  const Kind = stored ? errors.IncompleteImportError : kind;
  return new Kind(detail.message ?? `The server answered with status ${status}`, {
    status,
    code: detail.code ?? code,
    field: detail.field ?? detail.details?.field,
    retryAfterMs: retryAfterMs(headers.get("Retry-After") ?? ""),
    body,
  });
}

/** The header holds seconds or a date. */
function retryAfterMs(header: string): number | undefined {
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
