"""The built site, served from a sub-path, with no other host in reach."""

import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

SITE, PREFIX = Path(__file__).parents[2] / "_build/html", "/mbwoa/"
SENT = []  # the path of each file that was sent whole
REFUSED = set()  # the ends of the paths that get an error for now


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        path = unquote(urlsplit(path).path)
        return str(SITE / path.removeprefix(PREFIX)) if path.startswith(PREFIX) else ""

    def do_GET(self):
        if urlsplit(self.path).path.endswith(tuple(REFUSED)):
            self.send_error(503)
        else:
            super().do_GET()

    def log_request(self, code="-", size="-"):
        if code == 200:
            SENT.append(self.path)

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    assert SITE.is_dir(), "Run make book first."
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{PREFIX}"
        server.shutdown()


@pytest.fixture
def page(browser, address):
    """A page that fails the test on a script error, or a request that goes astray."""
    faults = []  # a test that causes one on purpose finds them as page.faults

    def refuse(route):
        faults.append(f"a request to {route.request.url}")
        route.abort()

    page = browser.new_page(
        base_url=address,
        reduced_motion="reduce",
        viewport={"width": 1400, "height": 1000},
    )
    page.faults = faults
    page.set_default_timeout(120_000)
    page.route(lambda url: not url.startswith(address), refuse)
    page.on("response", lambda r: r.status < 400 or faults.append(f"no {r.url}"))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda m: m.type != "error" or faults.append(m.text))
    yield page
    page.close()
    assert not faults, faults
