"""The paper's Figure 1, redrawn with the steps that our reading adds."""

from mbwoa_edu.plots.paper_figure_1 import FLOWCHART_SIZE, draw_flowchart

__all__ = ["FLOWCHART_SIZE", "draw_flowchart"]
