"""The commands that publish the store as linked data."""

from typing import Annotated

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import NameArgument, Result
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_sentences


def base(
    store: Store,
    iri: Annotated[
        str | None, Argument(metavar="[IRI]", help="Such as https://example.org/terms/")
    ] = None,
) -> Result:
    """Show or set the base of the store's IRIs."""
    rows = Rows(("base",), [[store.base(iri)]])
    return Result(rows, print_sentences("{base}"))


def dataset(
    store: Store,
    title: Annotated[str | None, Option(metavar="TEXT", help="What it is called.")] = None,
    license: Annotated[
        str | None, Option(metavar="TEXT", help="The IRI of its licence, or a name.")
    ] = None,
    publisher: Annotated[
        str | None, Option(metavar="TEXT", help="The IRI of its publisher, or a name.")
    ] = None,
) -> Result:
    """Show or set what the server says of the dataset. An empty text removes a field."""
    return Result(store.dataset(title=title, license=license, publisher=publisher))


def serve(
    store: Store,
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    timeout: Annotated[float, Option(metavar="S", help="Seconds for a query.")] = 30,
    cors: Annotated[bool, Option("--cors", help="Let any site's pages query it.")] = False,
    max_result: Annotated[float, Option(metavar="MB", help="The largest result.")] = 64,
    allow_host: Annotated[
        list[str] | None, Option(metavar="NAME", help="Answer to this name too, and no other.")
    ] = None,
    root_path: Annotated[
        str, Option(metavar="PATH", help="Where a reverse proxy publishes it, such as /terms.")
    ] = "",
) -> None:
    """Serve pages to browse the store in, and a read-only SPARQL endpoint at /sparql."""
    store.serve(
        host=host,
        port=port,
        timeout=timeout,
        cors=cors,
        max_result=max_result,
        allow_hosts=allow_host or (),
        root_path=root_path,
    )


def publish(
    store: Store,
    name: NameArgument,
    url: Annotated[str, Argument(metavar="URL", help="A Graph Store Protocol endpoint.")],
) -> Result:
    """Send a lexicon's named graph to a triple store, in place of any that it has.

    Credentials come from TERMGRAPH_PUBLISH_USERNAME and _PASSWORD, or _TOKEN.
    """
    sentence = print_sentences("Published {triples:,} triples as the graph {graph}")
    return Result(store.publish(name, url), sentence)
