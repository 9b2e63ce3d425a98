"""matplotlib's settings for every figure."""

from typing import Any

from cycler import cycler
from matplotlib.font_manager import get_font_names

from mbwoa_edu.support.palette import GREY, SERIES

#: for Chinese, Japanese and Korean, which matplotlib's own font lacks
OTHER_FONTS = [
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Source Han Sans SC",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "Microsoft YaHei",
    "Yu Gothic",
    "Malgun Gothic",
    "PingFang SC",
    "Hiragino Sans GB",
    "Apple SD Gothic Neo",
    "Arial Unicode MS",
    "Droid Sans Fallback",
]
INSTALLED = set(get_font_names())

RC: dict[Any, Any] = {
    "font.family": ["sans-serif", *(font for font in OTHER_FONTS if font in INSTALLED)],
    "font.size": 11.5,
    "axes.titlesize": 11.5,
    "axes.titley": 1.0,  # a search for the best height takes a third of a frame's time
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.prop_cycle": cycler(color=[colour for colour, _ in SERIES]),
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "lines.linewidth": 1.6,
    "legend.frameon": False,
    "legend.fontsize": 11,
    "text.parse_math": False,  # a label with $ in it stays text
    "figure.facecolor": "white",
}
