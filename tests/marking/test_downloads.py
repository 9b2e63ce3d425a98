"""From a download to one notebook for each student."""

import json
import os
import stat
import zipfile
from functools import cache
from pathlib import Path

import pytest

from handing_in import cell, pack, solved, untouched
from mbwoa_course.marking.master.assignment import Assignment, find_master
from mbwoa_course.marking.submissions import archives
from mbwoa_course.marking.submissions.choose_notebook import choose, typed_id
from mbwoa_course.marking.submissions.downloads import find_uploads

ASSIGNMENT = Assignment(find_master("1"))


@cache
def work(student_id, version=""):
    notebook = solved("1", student_id)
    cell(notebook, "verdict").source += version
    return json.dumps(notebook).encode()


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def read(download):
    students, _ = find_uploads(download, Path("course"))
    found = [choose(uploads, ASSIGNMENT) for uploads in students]
    assert len({each.owner.student for each in found}) == len(found)
    return {each.owner.student: each for each in found}


BLACKBOARD = "CW_1_{}_attempt_2026-03-01-10-52-30"
#: the name of the file of student n, a side file, and the name of the row
LAYOUTS = [
    ("Li Wei_8{n}_assignsubmission_file/hw.ipynb", "", "Li Wei (8{n})"),
    ("Li Wei_8{n}_assignsubmission_file_/hw.ipynb", "", "Li Wei (8{n})"),
    (
        "Ñ Wei_8{n}_assignsubmission_file_my_1_2_hw.ipynb",
        "Ñ Wei_8{n}_assignsubmission_onlinetext/onlinetext.html",
        "Ñ Wei (8{n})",
    ),
    ("weili_12{n}_45{n}_my_1_2_hw.ipynb", "weili_12{n}_text.html", "weili (12{n})"),
    ("weili_LATE_12{n}_45{n}_hw.ipynb", "", "weili (12{n})"),
    ("LATE_anon_aB{n}c_45{n}_hw.ipynb", "anon_aB{n}c_link.html", "anon (aB{n}c)"),
    ("LATE_anon_{n}_45{n}_hw.ipynb", "", "anon ({n})"),
    (BLACKBOARD.format("wli{n}") + "_hw.ipynb", "", "wli{n}"),
    (
        BLACKBOARD.format("w_li{n}") + "_hw.ipynb",
        BLACKBOARD.format("w_li{n}") + ".txt",
        "w_li{n}",
    ),
    ("9{n}-80 - Li Wei - Mar 1, 2026 1205 PM/hw.ipynb", "index.html", "Li Wei (9{n})"),
    ("9{n}-80 - Li Wei - Mar 1, 2026 905 AM - a - b.ipynb", "", "Li Wei (9{n})"),
    ("9{n}-80 - Li - s{n} - 1 mars 2026 1405/hw.ipynb", "", "Li - s{n} (9{n})"),
    ("s.{n}.ipynb", "__MACOSX/._s.{n}.ipynb", "s.{n}"),
    ("s{n}.ipynb.txt", ".DS_Store", "s{n}"),
    ("ann{n}/my_1_2026_hw.ipynb", "ann{n}/.ipynb_checkpoints/hw.ipynb", "ann{n}"),
    ("hw_1_2026_ann{n}.ipynb", "", "hw_1_2026_ann{n}"),
]


@pytest.mark.parametrize("form", ["folder", "zip", "zip in a folder", "own zips"])
@pytest.mark.parametrize("outer", ["", "All of it/CW 1/"])
@pytest.mark.parametrize(("name", "side", "row"), LAYOUTS)
def test_one_student_is_one_row(tmp_path, name, side, row, outer, form):
    files = {}
    for n in (1, 2):
        path, content = outer + name.format(n=n), work(f"id{n}")
        if form == "own zips":
            content = pack(
                tmp_path / "own.zip", {"my work/x.ipynb": content}
            ).read_bytes()
            path = path.removesuffix(".txt").replace(".ipynb", ".zip")
        files[path] = content
        if side:
            files[outer + side.format(n=n)] = f"Name: Li Wei (w_li{n})\r\n".encode()
    if form.startswith("zip"):
        download = pack(tmp_path / "in/all.zip", files)
        download = download if form == "zip" else download.parent
    else:
        download = lay_out(tmp_path / "in", files)
    found = {student: typed_id(s.cells) for student, s in read(download).items()}
    assert found == {row.format(n=n): f"id{n}" for n in (1, 2)}


@pytest.mark.parametrize(
    ("files", "rows"),
    [
        ({"ann/draft.ipynb": "s1", "ann/final.ipynb": "s1"}, ["ann"]),
        ({"s1/s1.ipynb": "s1", "s1/old/draft.ipynb": "s2"}, ["s1"]),
        ({"late/s1.ipynb": "s1"}, ["s1"]),
        ({"late/weili_123_456_hw.ipynb": "s1"}, ["weili (123)"]),
        ({"all/a.ipynb": "your ID here", "all/b.ipynb": "your ID here"}, ["a", "b"]),
        ({"s1.ipynb": "s1", "late/s2.ipynb": "s2", "late/s3.ipynb": "s3"}, "s1 s2 s3"),
    ],
)
def test_a_student_s_folder_is_told_from_a_class_s(tmp_path, files, rows):
    lay_out(tmp_path, {name: work(typed) for name, typed in files.items()})
    assert sorted(read(tmp_path)) == (rows.split() if isinstance(rows, str) else rows)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("CW_s1_attempt_2026-02-28-23-00-00_z", "CW_s1_attempt_2026-03-01-09-00-00_a"),
        ("9-8 - Li - Mar 9, 2026 1205 AM/z", "9-8 - Li - Mar 9, 2026 905 AM/a"),
        ("9-8 - Li - Mar 9, 2026 905 PM - z", "9-8 - Li - Apr 10, 2026 105 AM - a"),
        ("li_12_999_z", "li_LATE_12_1000_a"),
    ],
)
def test_the_latest_attempt_counts_and_the_other_is_listed(tmp_path, first, second):
    files = {f"{second}.ipynb": work("s1", "later"), f"{first}.ipynb": work("s1")}
    lay_out(tmp_path, files)
    os.utime(tmp_path / f"{second}.ipynb", (1, 1))
    (found,) = read(tmp_path).values()
    assert found.cells[-1].source.endswith("later")
    assert "and not z.ipynb" in found.notes[0]
    assert not found.holds


@pytest.mark.parametrize(
    ("later", "content", "hold"),
    [
        ("hw.ipynb", json.dumps(untouched("1")).encode(), "has more answers"),
        ("hw.ipynb", work("s1")[:-99], "a later attempt has no notebook"),
        ("hw.pdf", b"%PDF", "a later attempt has no notebook"),
        ("hw.ipynb", work("s2"), "different IDs: s1, s2"),
    ],
    ids=["blank", "cut", "pdf", "another's"],
)
def test_a_doubtful_choice_is_held(tmp_path, later, content, hold):
    files = {
        "CW_s1_attempt_2026-03-01-09-00-00_hw.ipynb": work("s1"),
        f"CW_s1_attempt_2026-03-02-09-00-00_{later}": content,
    }
    assert hold in "; ".join(read(lay_out(tmp_path, files))["s1"].holds)


def test_a_notebook_keeps_its_files_under_their_own_names(tmp_path):
    files = {"li_1_20_hw.ipynb": work("s1"), "li_1_21_a.py": b"", "li_1_22_b.pdf": b""}
    found = read(lay_out(tmp_path, files | {"grades.csv": b""}))["li (1)"]
    assert [file.parts for file in found.beside] == [("a.py",), ("b.pdf",)]
    assert found.prose == ["b.pdf"]
    assert find_uploads(tmp_path, Path("course"))[1] == ["grades.csv"]


def test_an_archive_cannot_write_outside_its_folder(tmp_path):
    names = [
        "../../up.txt",
        f"{tmp_path}/root.txt",
        "..\\..\\back.txt",
        "a/../../b.txt",
    ]
    link = zipfile.ZipInfo("link")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    files = dict.fromkeys(names, "x") | {"hw.ipynb": work("s1"), link: str(tmp_path)}
    pack(tmp_path / "in/s1.zip", files)
    home = tmp_path / "a/b/home"
    for file in read(tmp_path / "in")["s1"].beside:
        file.copy_into(home)
    written = list(tmp_path.rglob("*.txt"))
    assert len(written) == 4 and all(home in path.parents for path in written)
    assert not list(tmp_path.rglob("link"))


def test_an_archive_past_its_limit_is_refused_unread(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "MOST_IN_ZIP", 100_000)
    monkeypatch.setattr(archives, "MOST_IN_DOWNLOAD", 200_000)
    inner = pack(tmp_path / "inner.zip", {"zeros": bytes(60_000)}).read_bytes()
    pack(tmp_path / "in/s2.zip", {"a.zip": inner, "b.zip": inner})
    pack(tmp_path / "in/s1.zip", {"hw.ipynb": bytes(100_001)})
    notes = {
        student: "; ".join(s.notes) for student, s in read(tmp_path / "in").items()
    }
    assert notes["s1"] == "s1.zip unpacks to more than the limit of 100,000 bytes"
    assert "b.zip unpacks to more" in notes["s2"]
    monkeypatch.setattr(archives, "_unpack", None)
    with pytest.raises(ValueError, match="more than the limit of 200,000 bytes"):
        read(pack(tmp_path / "all.zip", {"s1.ipynb": bytes(200_001)}))


def test_what_cannot_be_read_is_still_a_row(tmp_path):
    other = json.dumps(solved("2")).encode()
    lay_out(
        tmp_path, {"a.zip": b"PK", "b.pdf": b"", "c.ipynb": other, "d.ipynb": b"[]"}
    )
    (tmp_path / "e").mkdir()
    assert {student: s.notes[0] for student, s in read(tmp_path).items()} == {
        "a": "a.zip is not a whole zip file",
        "b": "b.pdf is not a notebook",
        "c": "c.ipynb has none of this assignment's answer cells",
        "d": "d.ipynb is JSON, but not a notebook",
        "e": "the folder is empty",
    }


def test_a_link_is_not_followed(tmp_path):
    lay_out(tmp_path, {"a.ipynb": b"[]"})
    try:
        (tmp_path / "b.ipynb").symlink_to(tmp_path / "a.ipynb")
    except OSError:
        pytest.skip("Windows lets only some users make links.")
    assert read(tmp_path)["b"].notes[0] == "b.ipynb is a link, and is not followed"


@pytest.mark.parametrize(
    ("code", "typed"),
    [
        ("STUDENT_ID = 0123", "0123"),
        ("STUDENT_ID=s123  # me", "s123"),
        ("STUDENT_ID: str = ' s 1 '  # me", "s 1"),
        ("STUDENT_ID = 's1'\nSTUDENT_ID = 'your ID here'", "s1"),
        ("STUDENT_ID = 'your ID here'", ""),
    ],
)
def test_the_typed_id(code, typed):
    assert typed_id([type(ASSIGNMENT.cells[0])("code", code)]) == typed
