import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    """The one named in MBWOA_BROWSER, one on the PATH, or Playwright's own."""
    with sync_playwright() as playwright:
        paths = [os.environ.get("MBWOA_BROWSER"), *map(shutil.which, NAMES)]
        paths.append(playwright.chromium.executable_path)
        found = [path for path in paths if path and Path(path).exists()]
        if not found:
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up("The browser tests need Chromium, on the PATH or in MBWOA_BROWSER.")
        yield playwright.chromium.launch(executable_path=found[0])
