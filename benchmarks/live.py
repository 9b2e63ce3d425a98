"""The live code in Chromium, from a local server. Run: make bench"""

import statistics
import subprocess
import sys
import threading
import time

from bs4 import BeautifulSoup
from playwright.sync_api import Page

from mbwoa_course.site.browser import chromium
from mbwoa_course.site.built_pages import ROOT, parse
from mbwoa_course.site.server import open_server

SITE = ROOT / "_build/html"
RUNS = """
import statistics, time
from mbwoa_edu import optimize
seconds = []
for seed in range(9):
    start = time.perf_counter()
    optimize("ZDT1", seed=seed)
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds))
"""
ANSWER = "win + (first - (-1) ** b * second) / 2"
BOX = "#turn-pheromone-jump"
ADDED = ".your-turn, .tag_your-turn, .task-hint, .task-solution, .live-only, .tag_live"


def run(page: Page) -> tuple[float, float]:
    """Seconds from Run to the first output, and to the end of the run."""
    start = time.perf_counter()
    page.locator(f"{BOX} .live-run").dispatch_event("click")
    page.wait_for_function(f"document.querySelector('{BOX} .live-output > *')")
    first = time.perf_counter() - start
    page.wait_for_function(
        f"document.querySelector('{BOX} .live-run').innerText == 'Run'"
    )
    return first, time.perf_counter() - start


def time_a_task(page: Page) -> None:
    page.locator(f"{BOX} .live-still").click()
    page.locator(f"{BOX} .cm-focused").wait_for()
    page.keyboard.insert_text(ANSWER)
    print(f"The first answer, with an empty cache: {run(page)[0]:.1f} s")
    check, swarm = map(
        statistics.median, zip(*(run(page) for _ in range(5)), strict=True)
    )
    print(f"A later check: {check:.2f} s, and {swarm:.2f} s with its two swarms")


def time_a_run(page: Page) -> None:
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(RUNS)
    run(page)
    inside = float(page.locator(f"{BOX} .live-print").inner_text())
    outside = float(subprocess.check_output([sys.executable, "-c", RUNS]))
    print(f"10,000 evaluations: {inside / outside:.1f} times as long as outside")


def added_bytes(page: BeautifulSoup) -> int:
    scripts = [SITE / "_static/live" / name for name in ("page.js", "page.css")]
    html = "".join(map(str, page.select(ADDED)))
    return len(html.encode()) + sum(path.stat().st_size for path in scripts)


if __name__ == "__main__":
    with open_server(SITE, 0) as server, chromium() as browser:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        tab = browser.new_page(reduced_motion="reduce")
        tab.goto(f"http://127.0.0.1:{server.server_port}/08-pheromone.html")
        time_a_task(tab)
        time_a_run(tab)
        server.shutdown()
    pages = (parse(path.read_text("utf-8")) for path in SITE.glob("*.html"))
    most = max(map(added_bytes, pages))
    print(f"A page that is only read: up to {most / 1000:.0f} kB more")
