"""The page on which to paste a text, and perhaps its translation, and see their terms."""

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from termgraph.errors import QueryError
from termgraph.output.scan_result import ScanResult
from termgraph.search.match import choose
from termgraph.web.rendering import page
from termgraph.web.request_bodies import body_of, form_fields
from termgraph.web.service import Service

# A form spends up to nine bytes on a character, and two such texts must fit in one request.
_LONGEST_TEXT = 50_000
_FIELDS = ("text", "lang", "translation", "to", "lexicon", "subject")


async def scan(request: Request) -> Response:
    service: Service = request.app.state.service
    if request.method != "POST":
        return await run_in_threadpool(_page, request, dict.fromkeys(_FIELDS, ""))
    given = dict(form_fields(await body_of(request)))
    fields = {name: given.get(name, "").replace("\r\n", "\n") for name in _FIELDS}
    async with service.workers.turn():
        return await run_in_threadpool(_answer, request, fields)


def _answer(request: Request, fields: dict[str, str]) -> Response:
    service: Service = request.app.state.service
    if max(len(fields["text"]), len(fields["translation"])) > _LONGEST_TEXT:
        cause = (
            f"this page takes at most {_LONGEST_TEXT:,} characters; "
            "scan a longer text with the command `termgraph scan`"
        )
        return _page(request, fields, 413, cause)
    try:
        response = _page(request, fields, result=_scanned(service, fields))
    except QueryError as refusal:
        return _page(request, fields, 400, str(refusal))
    except TimeoutError:
        cause = f"the scan was stopped at the time limit, {service.settings.timeout:g} seconds"
        return _page(request, fields, 503, cause)
    if len(response.body) > service.settings.max_result * 1e6:
        cause = f"the result is over {service.settings.max_result:g} MB; scan a shorter text"
        return _page(request, fields, 422, cause)
    return response


def _scanned(service: Service, fields: dict[str, str]) -> ScanResult:
    from termgraph.api.scan import Options, scan_text

    translation = fields["translation"] if fields["translation"].strip() else None
    if not fields["lang"] or (translation and not fields["to"]):
        raise QueryError(
            f"choose the language of the {'translation' if fields['lang'] else 'text'}"
        )
    # Each language gets an index on disk, so a client cannot name others than the store has.
    languages = service.words.current().vocabulary["languages"]
    options = Options(
        lang=choose("language", fields["lang"], languages),
        to=translation and choose("language", fields["to"], languages),
        lexicon=fields["lexicon"] or None,
        subject=fields["subject"].strip() or None,
        format="text",
        shows_all_text=True,
        seconds=service.settings.timeout,
    )
    return scan_text(service.session, fields["text"], translation, options)


def _page(
    request: Request,
    fields: dict[str, str],
    status: int = 200,
    error: str | None = None,
    result: ScanResult | None = None,
) -> Response:
    vocabulary = request.app.state.service.words.current().vocabulary
    choices = {name: sorted(vocabulary[name]) for name in ("languages", "lexicons")}
    return page(request, "scan.html", status, fields=fields, error=error, result=result, **choices)
