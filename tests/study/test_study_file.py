"""data/format-1.csv stands for users' files, and must open in every later version."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from mbwoa_edu import MBWOA, run_study
from mbwoa_edu.algorithms import BWOA, SMPSO, MBWOACom
from mbwoa_edu.study import read_study
from mbwoa_edu.study.samples import describe_algorithm

FORMAT_1 = Path(__file__).parents[1] / "data/format-1.csv"


def resume(path, runs):
    algorithms = {"=small": MBWOA(4, Va=0.3)}
    return run_study("ZDT1", algorithms, runs, 8, out=path, n_jobs=1, progress=False)


def test_format_1_opens_whole():
    rows = read_study(FORMAT_1, details=True)
    plain = pd.read_csv(FORMAT_1)
    assert list(rows.algorithm) == ["=small"] * 2
    same = ["problem", "seed", "IGD", "HV", "Spread", "seconds", "evaluations"]
    pd.testing.assert_frame_equal(rows[same], plain[same], rtol=1e-14)
    assert rows.front[0].shape == (4, 2)
    assert rows.curve[0][-1].tolist() == [8, 3.013029205931828]


def test_format_1_resumes(tmp_path):
    path = Path(shutil.copy(FORMAT_1, tmp_path))
    assert list(resume(path, 3).seed) == [0, 1, 2]
    assert path.read_bytes().startswith(FORMAT_1.read_bytes())


@pytest.mark.parametrize(
    "saved",
    [
        {"sep": ";", "decimal": ",", "encoding": "utf-8-sig", "index": False},
        {"sep": "\t", "encoding": "utf-16", "lineterminator": "\r\n", "index": False},
        {"index": True},
    ],
)
def test_a_file_saved_by_another_tool_resumes_and_is_kept(tmp_path, saved):
    path = tmp_path / "runs.csv"
    pd.read_csv(FORMAT_1).to_csv(path, **saved)
    content = path.read_bytes()
    pd.testing.assert_frame_equal(resume(path, 3)[:2], read_study(FORMAT_1))
    assert (tmp_path / "runs.csv.1.bak").read_bytes() == content


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n1,ZDT1", "\n3,ZDT1", "line 2: format 3 needs a newer"),
        (",ok\n", "\n", "line 2: it is not a whole run"),
        ("HV", "volume", "lost its column 'HV'"),
        ("small,0,", "small,0.5,", "line 2: seed is 0.5"),
    ],
)
def test_damage_is_named(tmp_path, old, new, message):
    path = tmp_path / "runs.csv"
    path.write_bytes(FORMAT_1.read_text("utf-8").replace(old, new, 1).encode())
    with pytest.raises(ValueError, match=message):
        read_study(path)


@pytest.mark.parametrize(
    ("kind", "option"),
    [
        (BWOA, {"fixed_best": True}),
        (SMPSO, {"signed": True}),
        (MBWOACom, {"survival": "copies"}),
    ],
)
def test_a_later_argument_is_named_only_if_it_is_used(kind, option):
    """Or else a format-1 study would refuse to resume."""
    assert describe_algorithm(kind()).endswith("()")
    assert next(iter(option)) in describe_algorithm(kind(**option))
