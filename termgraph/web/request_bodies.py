"""Reads what a client has posted, within the limit on a request's size."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

MOST_REQUEST_BYTES = 1 << 20
_MOST_SKIPPED_BYTES = 256 << 20


def form_fields(form: bytes) -> list[tuple[str, str]]:
    """The names and values of a form. Raises HTTPException."""
    with _requiring_utf8():
        return parse_qsl(form.decode(), keep_blank_values=True, errors="strict")


def text_in(body: bytes) -> str:
    """The text of a body that is no form. Raises HTTPException."""
    with _requiring_utf8():
        return body.decode("utf-8-sig")


@contextmanager
def _requiring_utf8() -> Iterator[None]:
    try:
        yield
    except UnicodeDecodeError:
        raise HTTPException(400, "the request is not UTF-8") from None


async def body_of(request: Request) -> bytes:
    """Read the body, and much that is too long, since a client that is sending sees no answer."""
    body, size = bytearray(), 0
    try:
        async for chunk in request.stream():
            size += len(chunk)
            if size <= MOST_REQUEST_BYTES:
                body += chunk
            elif size > _MOST_SKIPPED_BYTES:
                break
    except ClientDisconnect:
        raise HTTPException(400, "the request is cut short") from None
    if size > MOST_REQUEST_BYTES:
        raise HTTPException(413, f"the request is over {MOST_REQUEST_BYTES:,} bytes")
    return bytes(body)
