"""A Jupyter kernel of this Python, in a folder of its own, with a limit on time."""

import json
import os
import subprocess
import time
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty
from threading import Event, Lock
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from mbwoa_course.marking.running import checker
from mbwoa_edu.coursework.checks import SECRET

MARKING = "MBWOA_MARKING"  # set in the kernel, so that a self-check does not recur
START_UP, GRACE = 120, 10  # seconds to start, and to obey an interrupt
MOST_TEXT, MOST_PICTURES = 10_000, 5_000_000  # characters kept of one cell's output
OUTPUTS = ("stream", "display_data", "execute_result", "error")
PORT_LOCK = Lock()  # on Windows, one kernel binds its ports before the next picks


class KernelLost(Exception):
    """The kernel is gone. The message says how."""


@dataclass
class Reply:
    outputs: list[dict[str, Any]] = field(default_factory=list)
    value: Any = None  # the checker's answer
    slow: bool = False  # it ran past the limit, and was interrupted


class Kernel:
    def __init__(self, folder: Path, stop: Event) -> None:
        self.stop, self.home = stop, folder / "work"
        self.home.mkdir()
        self.manager = KernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=str(folder / "kernel.json"),
        )
        if os.name == "posix":  # no port, for which two kernels could race
            self.manager.transport, self.manager.ip = "ipc", str(folder / "ipc")
        self.variables = {name: v for name, v in os.environ.items() if name != SECRET}
        self.variables |= {
            MARKING: "1",
            "IPYTHONDIR": str(folder / "ipython"),
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "OPENBLAS_NUM_THREADS": "1",
        }

    def __enter__(self) -> "Kernel":
        with nullcontext() if self.manager.transport == "ipc" else PORT_LOCK:
            self._start()
        return self

    def _start(self) -> None:
        self.manager.start_kernel(
            cwd=str(self.home),
            env=self.variables,
            extra_arguments=["--HistoryManager.enabled=False"],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self.client = self.manager.client()
        try:
            self.client.start_channels(hb=False)
            self.client.wait_for_ready(START_UP)
            self.run(f"%load_ext {checker.__name__}", START_UP)
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *_: object) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def ask(self, *request: Any, timeout: float = START_UP) -> Reply:
        """Call a method of the checker."""
        line = f"%{checker.MAGIC} {json.dumps(request).encode().hex()}"
        return self.run(line, timeout, remember=False)

    def run(self, code: str, timeout: float, remember: bool = True) -> Reply:
        sent = self.client.execute(
            code, store_history=remember, allow_stdin=False, stop_on_error=False
        )
        reply, deadline = Reply(), time.monotonic() + timeout
        for channel in (self.client.get_iopub_msg, self.client.get_shell_msg):
            while not _take(self._receive(channel), sent, reply):
                if time.monotonic() > deadline:
                    if reply.slow:
                        raise KernelLost(
                            "ran past the time limit, and could not be stopped"
                        )
                    self.manager.interrupt_kernel()
                    reply.slow, deadline = True, time.monotonic() + GRACE
        return reply

    def _receive(self, channel: Any) -> dict[str, Any] | None:
        if self.stop.is_set():
            raise KeyboardInterrupt
        try:
            return dict(channel(timeout=0.2))
        except Empty:
            if not self.manager.is_alive():
                raise KernelLost("crashed the kernel") from None
            return None


def _take(message: dict[str, Any] | None, sent: str, reply: Reply) -> bool:
    """Add a message to the reply, and say whether it is its channel's last."""
    if not message or message["parent_header"].get("msg_id") != sent:
        return False
    kind, content = message["msg_type"], message["content"]
    if kind in OUTPUTS and content.get("name") != "stderr":
        _keep(kind, content, reply.outputs)
    for payload in content.get("payload", []):
        if payload.get("source") == checker.MAGIC:
            reply.value = payload["value"]
    return kind == "execute_reply" or content.get("execution_state") == "idle"


def _keep(kind: str, content: dict[str, Any], outputs: list[dict[str, Any]]) -> None:
    """Keep text and pictures, up to a limit. A traceback would name our folders."""
    data = content.get("data", {})
    output: dict[str, Any]
    if kind == "error":
        output = {"output_type": kind, "ename": content["ename"], "traceback": []}
        output["evalue"] = content["evalue"][:1000]
        room = 100 - len(outputs)
    elif pictures := {k: data[k] for k in ("image/png", "image/jpeg") if k in data}:
        output = {"output_type": "display_data", "data": pictures, "metadata": {}}
        room = MOST_PICTURES - sum(len(str(o.get("data", ""))) for o in outputs)
    else:
        room = MOST_TEXT - sum(len(o.get("text", "")) for o in outputs)
        text = content.get("text") or f"{data.get('text/plain', '')}\n"
        output = {"output_type": "stream", "name": "stdout", "text": text[:room]}
    if room > 0:
        outputs.append(output)
