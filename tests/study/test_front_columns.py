import pytest

from mbwoa_edu.files import table
from mbwoa_edu.study import read_front

FRONT = [[0.0, 1.5], [0.25, 0.5], [1.0, -0.125]]
PLAIN = "0.0,1.5\n0.25,0.5\n1.0,-0.125\n"


@pytest.fixture
def read(tmp_path):
    def write_and_read(content, n_obj=2, encoding="utf-8"):
        path = tmp_path / "front.csv"
        path.write_bytes(content.encode(encoding))
        return read_front(path, n_obj).tolist()

    return write_and_read


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\n\n,\n"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", ", "),
        PLAIN.replace("-", "−"),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", " ").replace(".", ","),
        "cost,mass\n" + PLAIN,
        "Run 3; final front\n# seed 4\nf1,f2\n" + PLAIN + "% the end",
        "0,0.0,1.5\n1,0.25,0.5\n2,1.0,-0.125",
        ",0,1\n0,0.0,1.5\n1,0.25,0.5\n2,1.0,-0.125",
        '"f1" "f2"\n"1" 0 1.5\n"2" 0.25 0.5\n"3" 1 -0.125',
        "x1,f2,f1\n7,1.5,0\n8,0.5,0.25\n9,-0.125,1",
        "0E0 1.5D0\n2.5e-1 .5\n1. -1.25E-01",
    ],
)
def test_layouts(read, content):
    assert read(content) == FRONT


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(read, encoding):
    assert read("coût,größe\n" + PLAIN, encoding=encoding) == FRONT


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no points"),
        ("f1,f2\n", "no points"),
        (PLAIN + "0.5\n", "line 4: it has 1 values"),
        (PLAIN + "0.5,O.2\n", "line 4: 'O.2' is not a number"),
        ("O.5,0.2\n" + PLAIN, "line 1: 'O.5' is not a number"),
        ("#DIV/0!,0.2\n" + PLAIN, "line 1: '#DIV/0!' is not a number"),
        (PLAIN + "#N/A,0.2\n", "line 4: '#N/A' is not a number"),
        (PLAIN + "nan,1\n", "line 4: a value is NaN"),
        ("1.234;2\n3;4.567", "line 1: .* decimals or thousands"),
        ("0,5;2\n3;4.5", "line 2: .* different decimal signs"),
        ("0,1\n" + PLAIN, "line 1: this may be a point, or a header"),
        ("0.1,0.2,0.3\n0.3,0.2,0.1", "line 1: found 3 columns"),
        ("PK\3\4", "not a text file"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_named(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_a_counting_column_is_not_guessed_at(read):
    with pytest.raises(ValueError, match="an index or an objective"):
        read("1,0.5,0.2\n2,0.4,0.3\n3,0.1,0.4", n_obj=None)


def test_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(table, "MOST_BYTES", 10)
    with pytest.raises(ValueError, match="larger than the limit"):
        read(PLAIN)
