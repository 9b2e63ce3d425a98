import pytest

from mbwoa_edu.cli import main
from mbwoa_edu.study import read_front, read_fronts

A, B = [[0.1, 0.9], [0.3, 0.6]], [[0.6, 0.3]]


@pytest.fixture
def write(tmp_path):
    def write(content, name="front.csv"):
        (tmp_path / name).write_text(content, "utf-8")
        return str(tmp_path / name)

    return write


@pytest.mark.parametrize(
    "content",
    [
        "0.1 0.9\n0.3 0.6\n\n0.6 0.3\n",
        "# run 1\n0.1\t0.9\n# 0.2\t0.2\n0.3\t0.6\n# run 2\n0.6\t0.3\n",
        "run,f1,f2\n1,0.1,0.9\n2,0.6,0.3\n1,0.3,0.6\n",
        "cost;mass;Seed\n0,1;0,9;7\n0,3;0,6;7\n0,6;0,3;8\n",
        "obj1 obj2 set\n0.1 0.9 1\n0.3 0.6 1\n0.6 0.3 2\n",
        "algorithm,run,seed,a,b\nx,1,5,0.1,0.9\nx,1,5,0.3,0.6\ny,1,5,0.6,0.3\n",
    ],
)
def test_runs_are_kept_apart(write, content):
    assert [F.tolist() for F in read_fronts(write(content), 2).values()] == [A, B]
    with pytest.warns(RuntimeWarning, match="2 runs are pooled"):
        assert sorted(read_front(write(content)).tolist()) == A + B


def test_a_gap_in_a_spreadsheet_is_not_taken_for_a_run_in_silence(write):
    with pytest.warns(RuntimeWarning, match="2 sets, which are taken as one"):
        assert len(read_fronts(write("f1,f2\n0.1,0.9\n0.3,0.6\n,\n0.6,0.3\n"))) == 1


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("cv", "0", "2.5"),
        ("Constraint violation", "0.0", "nan"),
        ("feasible", "True", "FALSE"),
        ("infeasible", "0", "1"),
        ("g1", "-3", "0.01"),
        ("h1", "0.00001", "-0.5"),
    ],
)
@pytest.mark.parametrize("names", ["f1,f2", "cost,mass"])
def test_infeasible_points_are_left_out(write, names, heading, good, bad):
    path = write(f"{names},{heading}\n0.1,0.9,{good}\nnan,0,{bad}\n0.3,0.6,{good}\n")
    with pytest.warns(RuntimeWarning, match="Infeasible points are left out: 1"):
        assert read_front(path).tolist() == A


def test_objectives_may_be_called_g1_and_g2(write):
    assert read_front(write("g1,g2\n0.1,0.9\n0.3,0.6\n")).tolist() == A


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("f1,f2,cv\n0.1,0.9,-1\n", "line 2: a violation is below 0"),
        ("f1,f2,feasible\n0.1,0.9,maybe\n", "line 2: 'maybe' is not True or False"),
        ("run,f1,f2\n1,0.1,0.9\n,0.3,0.6\n", "line 3: it does not say which run"),
    ],
)
def test_an_unclear_mark_is_refused(write, content, message):
    with pytest.raises(ValueError, match=message):
        read_front(write(content))


FRONT = "cost,mass\n1.5,40\n2.5,30\n"


@pytest.mark.parametrize(
    "content",
    [
        "Mass,cost\n40,1.5\n30,2.5\n",
        "width,mass,cost\n9,40,1.5\n8,30,2.5\n",
        FRONT[10:],
    ],
)
def test_columns_are_matched_by_name(write, capsys, content):
    assert main(["score", write(content), "--front", write(FRONT, "true.csv")]) == 0
    assert "IGD     0\n" in capsys.readouterr().out


def test_a_column_that_is_missing_is_named(write, capsys):
    paths = write("mass,price\n40,1.5\n"), write(FRONT, "true.csv")
    assert main(["score", paths[0], "--front", paths[1]]) == 2
    assert "one column headed 'cost'" in capsys.readouterr().err


def test_each_run_is_scored_and_then_summed_up(write, capsys):
    runs = write("run,a,b,cv\n1,0,4,0\n1,4,0,0\n2,4,3,0\n3,0,0,1\n")
    assert main(["score", runs, "--front", write("0,4\n4,0\n", "true.csv")]) == 0
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    table = {" ".join(words[:-6]): words[-6:] for words in lines}
    assert table[""] == ["points", "IGD", "HV", "Spread", "IGD+", "epsilon"]
    assert table["run 1"][:2] == ["2", "0"] and table["run 3"][:3] == ["0", "inf", "0"]
    assert table["run 2"][-2:] == table["median"][-2:] == ["3.5", "4"]
