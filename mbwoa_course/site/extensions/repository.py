"""Links to the repository, Binder and Colab, if the repository has a public address."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from mbwoa_course.site.extensions.colab import Project, write_for_colab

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


def github_project(config: Config) -> Project | None:
    """Colab opens notebooks from GitHub, and from no other host."""
    options = config.html_theme_options
    name = options.get("repository_url", "").partition("https://github.com/")[2]
    version = os.environ.get("GITHUB_SHA") or options.get("repository_branch")
    return Project(name, version) if name else None


def _link(text: str, tooltip: str, icon: str, url: str) -> dict[str, str]:
    return {"type": "link", "text": text, "tooltip": tooltip, "icon": icon, "url": url}


def adjust_buttons(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    groups = context.get("header_buttons", [])
    menus = {group.get("label"): group.get("buttons") for group in groups}
    if not (launch := menus.get("launch-buttons")):
        return
    if page.startswith("coursework/"):
        launch.clear()  # Binder has only the repository, without the students' versions
    if project := github_project(app.config):
        logo = "_static/images/logo_colab.png"
        launch.append(_link("Colab", "Open in Colab", logo, project.in_colab(page)))
        file = context["pathto"](f"colab/{page}.ipynb", 1)
        menus["download-buttons"].insert(
            1, _link("for Colab", "Download to open in Colab", "fas fa-file", file)
        )
    groups[:] = [group for group in groups if group.get("buttons") != []]


def write_colab_notebooks(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    folder = Path(app.outdir, "colab")
    shutil.rmtree(folder, ignore_errors=True)
    if project := github_project(app.config):
        for page in app.env.found_docs:
            if (source := Path(app.env.doc2path(page))).suffix == ".ipynb":
                write_for_colab(source, page, project, folder)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", add_buttons)
    app.connect("html-page-context", adjust_buttons, priority=600)
    app.connect("build-finished", write_colab_notebooks)
    return {"parallel_read_safe": True}
