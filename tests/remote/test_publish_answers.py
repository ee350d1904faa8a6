"""What `publish` does with each answer of a server. Fuseki cannot be made to give these."""

import hashlib
import re
import socket
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from termgraph import ServerError

DIGEST = 'Digest realm="a, b", nonce="n", qop="auth"'


@pytest.fixture(autouse=True)
def _environment(monkeypatch):
    for name in ("all_proxy", "http_proxy", "https_proxy", "no_proxy", "termgraph_publish_token"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)
    monkeypatch.setenv("TERMGRAPH_PUBLISH_USERNAME", "me")
    monkeypatch.setenv("TERMGRAPH_PUBLISH_PASSWORD", "secret")


@pytest.fixture
def publish(examples):
    """Publishes to a server whose answers `answer(request)` gives. `requests` has what it got."""

    class Handler(BaseHTTPRequestHandler):
        def do_PUT(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.scheme = self.headers.get("Authorization", "").partition(" ")[0]
            run.requests.append(self)
            status, headers, body = server.answer(self)
            self.send_response(status)
            for name, value in {**headers, "Content-Length": len(body)}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body if self.command == "PUT" else b"")

        def do_HEAD(self):
            self.do_PUT()

        def log_message(self, *_):
            pass

    def run(answer):
        server.answer = answer
        return examples.publish("olif", f"http://127.0.0.1:{server.server_port}/")

    run.requests = []
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,)).start()
        yield run
        server.shutdown()


def is_signed(request):
    def md5(*parts):
        return hashlib.md5(":".join(parts).encode()).hexdigest()

    if request.scheme != "Digest":
        return request.headers.get("Authorization") == "Basic bWU6c2VjcmV0"
    said = dict(re.findall(r'(\w+)="?([^",]*)', request.headers["Authorization"]))
    middle = ("n", said["nc"], said["cnonce"], "auth")
    secret, target = md5("me", "a, b", "secret"), md5(request.command, request.path)
    return said["response"] == md5(secret, *middle, target)


@pytest.mark.parametrize("guarded", [("PUT",), ("HEAD", "PUT")], ids=" and ".join)
@pytest.mark.parametrize(
    ("status", "offer", "scheme"),
    [
        (401, DIGEST, "Digest"),
        (401, f"Negotiate, {DIGEST}", "Digest"),
        (401, f'Basic realm="Digest", {DIGEST}, Negotiate abc==', "Digest"),
        (401, 'Negotiate, Basic realm="x, Digest y"', "Basic"),
        (403, None, "Basic"),
    ],
)
def test_the_password_goes_only_in_the_safest_way_offered(publish, guarded, status, offer, scheme):
    def answer(request):
        if request.command not in guarded or is_signed(request):
            return 200, {}, b""
        return status, {"WWW-Authenticate": offer} if offer else {}, b""

    [row] = publish(answer)
    last = publish.requests[-1]
    assert {request.scheme for request in publish.requests} == {"", scheme}
    assert (last.command, is_signed(last), last.body.count(b"\n")) == ("PUT", True, row["triples"])


@pytest.mark.parametrize(
    ("offer", "message"),
    [("Negotiate", "asks for negotiate"), (f"{DIGEST}, algorithm=X", "a kind of digest")],
)
def test_a_scheme_that_termgraph_lacks_gets_no_password(publish, offer, message):
    with pytest.raises(ServerError, match=message):
        publish(lambda _: (401, {"WWW-Authenticate": offer}, b""))
    assert {request.scheme for request in publish.requests} == {""}


@pytest.mark.parametrize("pause", ["0", "Thu, 01 Jan 2015 00:00:00 GMT"])
def test_a_busy_server_is_tried_again(publish, pause):
    statuses = iter([503, 503, 429, 201])
    publish(lambda _: (next(statuses), {"Retry-After": pause}, b""))
    assert [request.command for request in publish.requests] == ["HEAD", "PUT", "PUT", "PUT"]


@pytest.mark.parametrize(("pause", "tries"), [("0", 4), ("3600", 1)])
def test_a_server_that_stays_busy(publish, pause, tries):
    with pytest.raises(ServerError, match=r"answered 503.*try again later"):
        publish(lambda _: (503, {"Retry-After": pause}, b""))
    assert len(publish.requests) == 1 + tries


def test_an_error_in_json_is_shown(publish):
    with pytest.raises(ServerError, match=r"answered 400.*the graph is locked"):
        publish(
            lambda _: (
                400,
                {"Content-Type": "application/problem+json; charset=utf-8"},
                b'{\n"detail": "the graph is locked"}',
            )
        )


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("ALL_PROXY", "socks5://127.0.0.1:{}", "cannot be reached"),
        ("ALL_PROXY", "socks4://me:secret@127.0.0.1:{}", "must start with http://"),
        ("SSL_CERT_FILE", "missing.pem", "SSL_CERT_FILE is missing.pem"),
    ],
)
def test_a_wrong_setting_is_named(publish, monkeypatch, name, value, message):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv(name, value.format(closed.getsockname()[1]))
        with pytest.raises(ServerError, match=message) as raised:
            publish(lambda _: (200, {}, b""))
    assert "secret" not in str(raised.value)


@pytest.mark.parametrize(
    ("uri", "message"),
    [
        ("http://127.0.0.1:7474", "must start with neo4j://"),
        ("127.0.0.1:7687", "must start with neo4j://"),
        ("bolt://127.0.0.1:abc", "is not valid"),
    ],
)
def test_an_address_that_is_not_neo4js(examples, monkeypatch, uri, message):
    monkeypatch.setenv("NEO4J_URI", uri)
    with pytest.raises(ServerError, match=message):
        examples.neo4j_push("olif")
