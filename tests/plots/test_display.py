import json
import re

import matplotlib.pyplot as plt
import pandas as pd
import pytest

from mbwoa_edu import plots

WORDS = {"caption": "a <b>caption</b>", "alt": 'the "alt" text'}
CONTROLS = {"x": [0.1, 0.5], "y": [0.2, 0.4, 0.9]}


def dot(ax, x, y=0.5):
    plots.points(ax, [x, y], label="$5 </script> $")
    ax.set(xlim=(0, 1), ylim=(0, 1))


def panels(html):
    return re.findall(r'mbwoa-panel[^>]* src="([^"]+)"', html)


def frames(page):
    data = json.loads(re.search(r'application/json">(.*?)</script>', page.html)[1])
    return [data["images"][number] for (number,) in data["frames"]]


def test_a_still_keeps_its_words_as_text():
    html = plots.still(dot, 0.3, **WORDS).html
    assert len(panels(html)) == 1
    assert "a &lt;b&gt;caption" in html and 'alt="the &quot;alt&quot; text"' in html
    assert "</script>" not in html


def test_an_animation_has_a_frame_for_each_state():
    first, second, again = frames(plots.animate(dot, [0.1, 0.5, 0.1], **WORDS))
    assert first == again != second


def test_live_and_static_sliders_show_the_same_pictures():
    static = plots.static_sliders(dot, CONTROLS, start={"y": 0.4}, **WORDS)
    picture, x, y, _ = plots.live_sliders(
        dot, CONTROLS, start={"y": 0.4}, **WORDS
    ).children
    assert panels(picture.value) == panels(static.html) == [frames(static)[1]]
    x.index, y.index = 1, 2
    assert panels(picture.value) == [frames(static)[5]]
    assert len(set(frames(static))) == 6
    assert not plt.get_fignums()


def test_sliders_are_static_only_while_the_site_is_built(monkeypatch):
    assert type(plots.sliders(dot, CONTROLS, **WORDS)).__name__ == "VBox"
    monkeypatch.setenv("MBWOA_STATIC", "1")
    assert len(frames(plots.sliders(dot, CONTROLS, **WORDS))) == 6


@pytest.mark.parametrize(
    ("controls", "options", "message"),
    [
        ({"x": []}, {}, "at least one value"),
        ({"x": range(30), "y": range(30)}, {}, "900 frames"),
        (CONTROLS, {"start": {"x": 7}}, "no slider 'x' with the value 7"),
        (CONTROLS, {"panels": ["4d"]}, "panels must be"),
    ],
)
def test_bad_sliders(controls, options, message):
    with pytest.raises(ValueError, match=message):
        plots.static_sliders(dot, controls, **options, **WORDS)


def test_a_table_rounds_numbers_and_keeps_labels_as_text():
    html = plots.table(pd.Series({"<i>": 0.123456}), caption="").html
    assert "&lt;i&gt;" in html and "<td>0.123</td>" in html
