"""Finding and starting Chromium."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, ConsoleMessage, Page, sync_playwright

from mbwoa_course.site.built_pages import PublishError

# The first has no windows to draw, and so opens a page in less time.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one named in MBWOA_BROWSER, one on the PATH, or Playwright's own."""
    with sync_playwright() as playwright:
        paths = [os.environ.get("MBWOA_BROWSER"), *map(shutil.which, NAMES)]
        paths.append(playwright.chromium.executable_path)
        found = [path for path in paths if path and Path(path).exists()]
        if not found:
            raise PublishError("This needs Chromium, on the PATH or in MBWOA_BROWSER.")
        with playwright.chromium.launch(executable_path=found[0]) as browser:
            yield browser


def watch(page: Page, allowed: tuple[str, ...] = ("file:",)) -> list[str]:
    """A list that grows by each script error, and each request that goes astray."""
    faults: list[str] = []

    def note_error(message: ConsoleMessage) -> None:
        if message.type == "error" and "Failed to load" not in message.text:
            faults.append(f"The console says: {message.text}")

    page.on("pageerror", lambda error: faults.append(f"A script failed: {error}"))
    page.on("console", note_error)
    page.on("requestfailed", lambda r: faults.append(f"Could not load {r.url}"))
    page.route(lambda url: not url.startswith(allowed), lambda route: route.abort())
    return faults
