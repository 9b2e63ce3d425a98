"""Writes ``_static/live``: the scripts, Python with its libraries, and the licences."""

import gzip
import io
import json
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

from mbwoa_course.site.built_pages import ROOT
from mbwoa_course.site.live.downloads import HERE, NODE, downloads, run
from mbwoa_edu.files.writing import replace_file
from mbwoa_edu.film.player_html import player_code, player_style

PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide-lock.json", "python_stdlib.zip")
# Unpacked, it is too large for a private window's cache. A server may unpack a ".gz".
WASM = "pyodide.asm.wasm.packed"
FROM_WHEELS = re.compile(
    r"numpy/(?!.*tests/|f2py/|_core/(include|lib)/).*\.(py|so)"
    r"|pymoo/(__init__|version|(core|util|problems|gradient(/toolbox)?)/__init__"
    r"|core/(problem|individual|population|operator|sampling|variable)|util/(cache|misc))\.py"
)
OURS = (
    "mbwoa_edu/**/*.py",
    "mbwoa_course/__init__.py",
    "mbwoa_course/live/**/*.py",
    "mbwoa_course/marking/**/__init__.py",
    "mbwoa_course/marking/running/library_guard.py",
)


def write_runtime(out: Path) -> None:
    """A file's address changes with its content, so that a cache is never stale."""
    source = downloads()
    python = out / f"python-{source.name}"
    for old in set(out.glob("python-*")) - {python}:
        shutil.rmtree(old)
    if not (python / WASM).is_file():
        python.mkdir(parents=True, exist_ok=True)
        for name in PYODIDE:
            shutil.copyfile(source / "node_modules/pyodide" / name, python / name)
        (python / "libraries.zip").write_bytes(_zipped(_libraries(source)))
        wasm = (source / "node_modules/pyodide/pyodide.asm.wasm").read_bytes()
        replace_file(python / WASM, gzip.compress(wasm, mtime=0))
    ours = [path for pattern in OURS for path in sorted(ROOT.glob(pattern))]
    package = _zipped({p.relative_to(ROOT).as_posix(): p.read_bytes() for p in ours})
    (out / "package.zip").write_bytes(package)
    large = [python / name for name in (WASM, "python_stdlib.zip", "libraries.zip")]
    sizes = {path.relative_to(out).as_posix(): path.stat().st_size for path in large}
    sizes[f"package.zip?v={zlib.crc32(package)}"] = len(package)
    manifest = {"pyodide": f"{python.name}/", "sizes": sizes}
    (out / "manifest.json").write_text(json.dumps(manifest), "utf-8")
    _write_scripts(source, out)
    _write_licences(source, out / "licences")


def _libraries(source: Path) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for path in sorted(source.glob("*.whl")):
        with zipfile.ZipFile(path) as wheel:
            names = filter(FROM_WHEELS.fullmatch, wheel.namelist())
            files |= {name: wheel.read(name) for name in names}
    return files


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """The same bytes at every build, since no file gets today's date."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _write_scripts(source: Path, out: Path) -> None:
    """They are bundled from a copy, beside which esbuild finds ``node_modules``."""
    with tempfile.TemporaryDirectory(dir=source) as folder:
        shutil.copytree(HERE / "web", folder, dirs_exist_ok=True)
        esbuild = [*NODE, str(source / "node_modules/esbuild/bin/esbuild")]
        esbuild += ["page.js", "editor.js", "worker.js", "page.css"]
        options = [
            "--bundle",
            "--minify",
            "--charset=utf8",
            f"--outdir={out.resolve()}",
        ]
        run([*esbuild, *options], Path(folder), "Bundling the pages' scripts")
    define = 'customElements.define("mbwoa-live-player", Player);'
    style = f"html(document.head, 'style', {{}}, {json.dumps(player_style())});"
    (out / "player.js").write_text(f"{{{player_code()}{style}{define}}}", "utf-8")


def _write_licences(source: Path, out: Path) -> None:
    shutil.copytree(HERE / "licences", out, dirs_exist_ok=True)
    shutil.copyfile(ROOT / "LICENSE", out / "mbwoa_edu.txt")
    for path in source.glob("*.whl"):
        with zipfile.ZipFile(path) as wheel:
            names = [n for n in wheel.namelist() if re.search("/licenses/.*[^/]$", n)]
            texts = [f"{name}\n\n".encode() + wheel.read(name) for name in names]
        (out / f"{path.name.partition('-')[0]}.txt").write_bytes(b"\n\n".join(texts))
    packages = source / "node_modules"
    found = sorted([*packages.glob("*/LICENSE*"), *packages.glob("@*/*/LICENSE*")])
    texts = [f"{path.parent.name}\n\n".encode() + path.read_bytes() for path in found]
    (out / "editor.txt").write_bytes(b"\n\n".join(texts))
