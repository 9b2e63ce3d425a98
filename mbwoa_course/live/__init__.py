"""What a reader's code calls, in the page and in a notebook alike.

It needs NumPy alone. These three names are public, since readers keep their notebooks.
"""

from mbwoa_course.live.charts import draw
from mbwoa_course.live.races import race
from mbwoa_course.live.your_turn import check_answer

__all__ = ["check_answer", "draw", "race"]
