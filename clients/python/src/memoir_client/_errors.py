"""One family of errors for the four APIs' four shapes."""

from collections.abc import Mapping
from typing import Any


class MemoirError(Exception):
    """The base of all errors of this package."""


class NetworkError(MemoirError):
    """No whole reply arrived. A write may have been made."""


class TimedOutError(NetworkError, TimeoutError):
    """The server was silent for too long, or a job outlasted the wait for it."""


class APIError(MemoirError):
    """The server answered with an error. `code` is the main API's, whichever API answered, and `body` is the JSON."""

    def __init__(
        self,
        message: str,
        *,
        status: int = 0,
        code: str = "",
        field: str | None = None,
        details: Mapping[str, Any] | None = None,
        retry_after: float | None = None,
        body: Any = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.status = status
        self.code = code
        self.field = field
        self.details = dict(details or {})
        self.retry_after = retry_after
        self.body = body


class BadRequestError(APIError):
    """400: a value is missing, malformed or past a limit."""


class TooLargeError(BadRequestError):
    """413: a value is past a limit in bytes. The key-value and vector-store APIs answer 400 for that."""


class UnauthorizedError(APIError):
    """401: the key is unknown, revoked or expired."""


class ForbiddenError(APIError):
    """403: the key's scope, agent or user does not reach this far, or a quota is used up."""


class NotFoundError(APIError):
    """404: there is no such thing."""


class ConflictError(APIError):
    """409: the request contradicts what is stored."""


class PreconditionFailedError(APIError):
    """412: `if_version` or `if_absent` does not hold."""


class RateLimitedError(APIError):
    """429: the key has made too many requests."""


class UnavailableError(APIError):
    """503: the server cannot answer for now."""


_KINDS: dict[int, tuple[type[APIError], str]] = {
    400: (BadRequestError, "VALIDATION_ERROR"),
    401: (UnauthorizedError, "UNAUTHORIZED"),
    403: (ForbiddenError, "FORBIDDEN"),
    404: (NotFoundError, "NOT_FOUND"),
    409: (ConflictError, "CONFLICT"),
    412: (PreconditionFailedError, "PRECONDITION_FAILED"),
    413: (TooLargeError, "TOO_LARGE"),
    429: (RateLimitedError, "RATE_LIMITED"),
    500: (APIError, "INTERNAL_ERROR"),
    503: (UnavailableError, "UNAVAILABLE"),
}


def refusal(status: int, reason: str, body: Any, retry_after: float | None) -> APIError:
    """Reads any of the four shapes, and what a proxy may answer in their place."""
    kind, code = _KINDS.get(status, (APIError, f"HTTP_{status}"))
    error = body.get("error") if isinstance(body, dict) else None
    if not isinstance(error, dict):
        error = {"message": error}
    details = error["details"] if isinstance(error.get("details"), dict) else {}
    return kind(
        str(error.get("message") or f"The server answered {status} {reason}".strip()),
        status=status,
        code=str(error.get("code") or code),
        field=error.get("field") or details.get("field"),
        details=details,
        retry_after=retry_after,
        body=body,
    )
