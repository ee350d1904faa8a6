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
        str | None,
        Argument(metavar="[IRI]", help="The new base, such as https://example.org/terms/."),
    ] = None,
) -> Result:
    """Show or set the address that each word's IRI starts with."""
    rows = Rows(("base",), [[store.base(iri)]])
    return Result(rows, print_sentences("{base}"))


def dataset(
    store: Store,
    title: Annotated[str | None, Option(metavar="TEXT", help="The title of the dataset.")] = None,
    license: Annotated[
        str | None, Option(metavar="TEXT", help="The address or the name of its licence.")
    ] = None,
    publisher: Annotated[
        str | None, Option(metavar="TEXT", help="The address or the name of its publisher.")
    ] = None,
) -> Result:
    """Show or set the title, the licence and the publisher.

    The server shows these fields on its home page. An empty value, as in --title=, removes a field.
    """
    return Result(store.dataset(title=title, license=license, publisher=publisher))


def serve(
    store: Store,
    host: Annotated[str, Option(metavar="ADDRESS", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port. With 0, any free port is used.")
    ] = 8000,
    timeout: Annotated[
        float, Option(metavar="SECONDS", help="The longest time that a query may take.")
    ] = 30,
    cors: Annotated[
        bool, Option("--cors", help="Let the pages of other sites send queries.")
    ] = False,
    max_result: Annotated[
        float, Option(metavar="MB", help="The largest size that a result may have.")
    ] = 64,
    allow_host: Annotated[
        list[str] | None, Option(metavar="NAME", help="A further host name that requests may use.")
    ] = None,
    root_path: Annotated[
        str, Option(metavar="PATH", help="The path under which a proxy publishes the server.")
    ] = "",
) -> None:
    """Start a server, so that you can use the store in a browser.

    The server also answers SPARQL queries at /sparql. Nobody can change the store through the
    server. Press Ctrl+C to stop it.
    """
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
    url: Annotated[
        str, Argument(metavar="URL", help="The address of its Graph Store Protocol endpoint.")
    ],
) -> Result:
    """Send a lexicon to a triple store.

    The lexicon replaces any named graph of the same name. To log in, set the variables
    TERMGRAPH_PUBLISH_USERNAME and TERMGRAPH_PUBLISH_PASSWORD, or else TERMGRAPH_PUBLISH_TOKEN.
    """
    sentence = print_sentences("Published {triples:,} triples as the graph {graph}")
    return Result(store.publish(name, url), sentence)
