import subprocess

import pytest

from mbwoa_repository import find_repository


@pytest.fixture(autouse=True)
def outside_a_workflow(monkeypatch):
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)


@pytest.mark.parametrize(
    ("remote", "address"),
    [
        ("git@github.com:owner/book.git", "https://github.com/owner/book"),
        ("ssh://git@github.com:22/owner/book", "https://github.com/owner/book"),
        ("https://me:password@gitlab.com/a/book.git/", "https://gitlab.com/a/book"),
        ("../another/folder", None),
        ("https://git.example.org/owner/book", None),
        (None, None),
    ],
)
def test_the_address_comes_from_the_remote(tmp_path, remote, address):
    subprocess.run(["git", "init", "-qb", "spring", tmp_path], check=True)
    if remote:
        subprocess.run(
            ["git", "remote", "add", "origin", remote], cwd=tmp_path, check=True
        )
    assert find_repository(tmp_path) == (address and (address, "spring"))


def test_or_from_the_workflow(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://github.com")
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/fork")
    monkeypatch.setenv("GITHUB_REF_NAME", "main")
    assert find_repository(tmp_path) == ("https://github.com/owner/fork", "main")
