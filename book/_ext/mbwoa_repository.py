"""Links to the repository and to Binder, if the repository has a public address."""

import os
import re
import subprocess
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

REMOTE = re.compile(
    r"(?:\w+://)?(?:[^@/]+@)?(github\.com|gitlab\.com)(?::\d+/|[:/])(.+)"
)


def _git(folder: Path, *arguments: str) -> str:
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True)
    except OSError:  # git is not installed
        return ""
    return done.stdout.decode(errors="replace").strip()


def find_repository(folder: Path) -> tuple[str, str] | None:
    """The web address, without any password, and the branch. None if there is none."""
    if name := os.environ.get("GITHUB_REPOSITORY"):
        remote = f"{os.environ.get('GITHUB_SERVER_URL', 'github.com')}/{name}"
        branch = os.environ.get("GITHUB_REF_NAME")
    else:
        remote = _git(folder, "remote", "get-url", "origin")
        branch = _git(folder, "branch", "--show-current")
    match = REMOTE.fullmatch(remote.rstrip("/").removesuffix(".git"))
    return (f"https://{match[1]}/{match[2]}", branch or "main") if match else None


def add_buttons(app: Sphinx, config: Config) -> None:
    if found := find_repository(Path(app.srcdir)):
        config.html_theme_options |= {
            "repository_url": found[0],
            "repository_branch": found[1],
            "path_to_docs": "book",
            "use_repository_button": True,
            "launch_buttons": {
                "binderhub_url": "https://mybinder.org",
                "notebook_interface": "jupyterlab",
            },
        }


def no_binder_for_assignments(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    """The students' versions are made by the build, so are not in the repository."""
    if page.startswith("coursework/"):
        buttons = context.get("header_buttons", [])
        buttons[:] = [b for b in buttons if b.get("label") != "launch-buttons"]


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", add_buttons)
    app.connect("html-page-context", no_binder_for_assignments, priority=600)
    return {"parallel_read_safe": True}
