"""Serves the built site on this computer, since live code cannot start from a file."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from mbwoa_course.site.built_pages import PublishError, read_page


class Handler(SimpleHTTPRequestHandler):
    # Windows may call a script plain text, which a browser refuses as a module.
    extensions_map = dict.fromkeys([".js", ".mjs"], "text/javascript")

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # keep it, but ask if it changed
        super().end_headers()

    def log_message(self, *_: Any) -> None:
        pass


def open_server(site: Path, port: int) -> ThreadingHTTPServer:
    """The port 0 stands for any free one."""
    read_page(site, "index")  # says what to do if there is no site
    try:
        handler = partial(Handler, directory=str(site))
        return ThreadingHTTPServer(("127.0.0.1", port), handler)
    except (OSError, OverflowError) as error:
        raise PublishError(
            f"Cannot serve on the port {port}: {error}. Choose another, as in "
            "make serve PORT=8001."
        ) from None
