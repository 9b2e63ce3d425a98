"""An ordinary Firefox, driven by WebDriver BiDi. Playwright needs its own build."""

import json
import os
import shutil
import subprocess
import time
from contextlib import closing, contextmanager

from websocket import create_connection

PLACES = [
    "firefox",
    "firefox-esr",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    r"C:\Program Files\Mozilla Firefox\firefox.exe",
]
PATIENCE = 180  # seconds
RIGHT_ARROW = "\ue014"


def find_firefox():
    places = [os.environ.get("MBWOA_FIREFOX", ""), *PLACES]
    return next(filter(None, map(shutil.which, places)), None)


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.1)


@contextmanager
def firefox(profile):
    command = [find_firefox(), "--headless", "--no-remote", "--profile", profile]
    notice = profile / "WebDriverBiDiServer.json"  # Firefox writes its port here
    with subprocess.Popen([*command, "--remote-debugging-port", "0"]) as process:
        try:
            wait_for(lambda: notice.exists() and notice.stat().st_size, "Firefox")
            address = "ws://{ws_host}:{ws_port}/session".format_map(
                json.loads(notice.read_bytes())
            )
            socket = create_connection(address, PATIENCE, suppress_origin=True)
            with closing(socket):
                yield Tab(socket)
        finally:
            process.terminate()


class Tab:
    def __init__(self, socket):
        self.socket, self.errors = socket, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.tab = {
            "context": self.send("browsingContext.create", type="tab")["context"]
        }
        size = {"width": 1280, "height": 900}
        self.send("browsingContext.setViewport", viewport=size, **self.tab)

    def send(self, method, **params):
        """One command at a time. Scripts' errors are noted until its answer comes."""
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv()))["type"] == "event":
            if message["params"]["type"] == "javascript":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def open(self, place):
        address = place if isinstance(place, str) else place.as_uri()
        self.send("browsingContext.navigate", url=address, wait="complete", **self.tab)

    def evaluate(self, script):
        reply = self.send(
            "script.evaluate", expression=script, target=self.tab, awaitPromise=True
        )
        assert reply["type"] == "success", reply
        return reply["result"].get("value")

    def wait_for(self, script):
        wait_for(lambda: self.evaluate(f"Boolean({script})"), script)

    def click(self, selector):
        """With the mouse, in the middle of where the element is drawn."""
        element = f"document.querySelector({selector!r})"
        self.evaluate(
            f"{element}.scrollIntoView({{block: 'center', behavior: 'instant'}})"
        )
        box = json.loads(
            self.evaluate(f"JSON.stringify({element}.getBoundingClientRect())")
        )
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        clicks = [{"type": f"pointer{way}", "button": 0} for way in ("Down", "Up")]
        self._act("pointer", [{"type": "pointerMove", "x": x, "y": y}, *clicks])

    def press(self, key):
        self._act(
            "key", [{"type": f"key{way}", "value": key} for way in ("Down", "Up")]
        )

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", actions=[source], **self.tab)
