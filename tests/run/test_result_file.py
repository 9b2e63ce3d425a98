"""A saved result opens in a spreadsheet, loads whole, is scored and starts a run."""

import csv
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pymoo.core.variable import Binary, Choice
from tube import OBJECTIVES, tube, tube_problem

from mbwoa_edu import Result, make_problem, optimize, run_study
from mbwoa_edu.cli import main
from mbwoa_edu.study import read_front

SAMPLE = Path(__file__).parents[1] / "data/result-1.csv"


def assert_same(a, b):
    for name in ("X", "F", "constraints", "evaluations", "feasible"):
        assert np.array_equal(getattr(a, name), getattr(b, name)), name
    assert a.terms == b.terms


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def written(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def test_the_sample_of_format_1_opens_whole():
    result = Result.load(SAMPLE)
    assert result.evaluations == 400 and len(result.X) == len(rows_of(SAMPLE)) - 1
    for design in result.table().to_dict("records"):
        assert np.allclose(list(design.values())[3:], tube(design), rtol=1e-12)
    assert (result.F[:, 1] < 0).all() and set(result.X[:, 2]) <= {0, 1, 2}
    more = optimize(tube_problem(), evaluations=100, start=result, record=True)
    assert np.array_equal(more.history[0].offspring.X[: len(result.X)], result.X)


@pytest.mark.parametrize("problem", [tube_problem(), "ZDT1", "welded_beam", "F4"])
def test_it_loads_bit_for_bit_and_pandas_reads_its_table(problem, tmp_path):
    result = optimize(problem, evaluations=500, seed=1)
    result.save(tmp_path / "new/designs.csv")
    assert_same(Result.load(tmp_path / "new/designs.csv"), result)
    table = pd.read_csv(tmp_path / "new/designs.csv").iloc[:, :-1]
    pd.testing.assert_frame_equal(table, result.table())
    assert np.array_equal(read_front(tmp_path / "new/designs.csv"), result.F)


@pytest.mark.filterwarnings("ignore:No point kept")
def test_an_empty_result_loads(tmp_path):
    result = optimize(tube_problem(lambda x: (1, 1, 1)), evaluations=100)
    result.save(tmp_path / "none.csv")
    assert_same(Result.load(tmp_path / "none.csv"), result)


def test_names_and_options_that_look_like_formulas_stay_text(tmp_path):
    options = ["=1+1", "-x", "@a", "'q", 'a,"b";c', "黑寡妇", "", -1.5, None]
    problem = make_problem(
        lambda x: [options.index(x["=cmd"])] * 2,
        variables={"=cmd": Choice(options=options), "+on": Binary()},
        objectives={"-a": "min", "@b": "max"},
    )
    result = optimize(problem, "MBWOA-HV", evaluations=1000, seed=1)
    result.save(tmp_path / "odd.csv")
    cells = {cell for row in rows_of(tmp_path / "odd.csv") for cell in row}
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-1.5"}
    assert len(result.X) == len(options)
    assert_same(Result.load(tmp_path / "odd.csv"), result)


def german(rows):
    return [rows[0]] + [[cell.replace(".", ",") for cell in row] for row in rows[1:]]


@pytest.mark.parametrize(
    ("edit", "form"),
    [
        (german, {"delimiter": ";"}),
        (list, {"delimiter": "\t", "encoding": "utf-16"}),
        (lambda rows: [rows[0], *rows[:0:-1]], {"quoting": csv.QUOTE_ALL}),
        (lambda rows: [["My tubes"], [], *rows, []], {}),
        (lambda rows: [["note", *row[::-1]] for row in rows], {}),
        (lambda rows: [rows[0]] + [[c.upper() for c in r[:-1]] for r in rows[1:]], {}),
    ],
)
def test_it_loads_after_a_spreadsheet(edit, form, tmp_path):
    again = written(tmp_path / "again.csv", edit(rows_of(SAMPLE)), **form)
    assert_same(Result.load(again), Result.load(SAMPLE))


@pytest.mark.parametrize(
    ("row", "column", "change", "cause"),
    [
        (2, 2, lambda cell: "wood", "line 3: material is 'wood'"),
        (2, 1, lambda cell: "1.5", "line 3: .*not a whole number"),
        (2, 3, lambda cell: "", "line 3: a value is missing"),
        (2, 3, lambda cell: "nan", "line 3: cost .* is nan"),
        (0, 3, lambda cell: "price", "one column headed 'cost"),
        (0, 6, lambda cell: "", "not a saved result"),
        (0, 6, lambda cell: cell[:-9], "damaged"),
        (0, 6, lambda cell: cell.replace('"format":1', '"format":2'), "newer"),
    ],
)
def test_damage_is_named(row, column, change, cause, tmp_path):
    rows = rows_of(SAMPLE)
    rows[row][column] = change(rows[row][column])
    with pytest.raises(ValueError, match=cause):
        Result.load(written(tmp_path / "damaged.csv", rows))


def test_score_takes_the_directions_from_a_saved_result(tmp_path, capsys):
    plain = tmp_path / "plain.csv"
    Result.load(SAMPLE).table()[list(OBJECTIVES)[::-1]].to_csv(plain, index=False)
    maximise = ["--maximise", "stiffness (N/mm)"]
    for file, front, *more in [
        (SAMPLE, SAMPLE),
        (SAMPLE, plain),
        (plain, SAMPLE),
        (plain, plain, *maximise),
    ]:
        assert main(["score", str(file), "--front", str(front), *more]) == 0
        printed = capsys.readouterr().out
        assert "IGD     0\n" in printed and "dominated" not in printed
    assert main(["score", str(plain), "--front", str(plain)]) == 0
    assert "use --maximise" in capsys.readouterr().out
    assert main(["score", str(SAMPLE), "--problem", "ZDT1"]) == 2
    assert main(["score", str(plain), "--front", str(plain), "--maximise", "x"]) == 2


def test_a_study_keeps_its_designs_and_makes_lost_ones_again(tmp_path):
    def study():
        options = {"n_jobs": 1, "progress": False, "designs": tmp_path / "designs"}
        problems, out = {"a/b": tube_problem()}, tmp_path / "runs.csv"
        return run_study(problems, ["MBWOA"], 2, 300, out, **options)

    first = study()
    Path(first.designs[0]).unlink()
    again = study()
    assert again.seconds[1] == first.seconds[1] and again.IGD.equals(first.IGD)
    for seed, path in enumerate(again.designs):
        alone = optimize(tube_problem(), evaluations=300, seed=seed)
        assert_same(Result.load(path), alone)
