import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from mbwoa_course.site.browser import chromium
from mbwoa_course.site.built_pages import PublishError

expect.set_options(timeout=60_000)  # a busy machine is slow, and not wrong


@pytest.fixture(scope="module")
def browser():
    with ExitStack() as stack:
        try:
            started = stack.enter_context(chromium())
        except PublishError as missing:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))
        yield started
