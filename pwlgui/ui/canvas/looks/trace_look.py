"""The look of some traced routes: only their share of each arc's flow."""

import numpy as np

from pwlgui.analysis.tracing.routes import Route, Split
from pwlgui.drawing.appearance import and_back
from pwlgui.model.network import Network
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import brief
from pwlgui.ui.canvas.looks.look import Look, Stroke, flow_widths, supply_text
from pwlgui.ui.canvas.looks.network_looks import in_units


class Traced:
    """Adding the routes up may take a while, so it is done once, and not for each look."""

    def __init__(self, split: Split, routes: list[Route]) -> None:
        self.split, self.routes = split, routes
        self._along, self._against = split.on_arcs(routes)

    def look(self, network: Network, picked: Route | None = None) -> Look:
        along, against = self._along, self._against
        flows, turned = along + against, against.floats > along.floats
        stroke_of = (flows.floats != 0).astype(np.int64)
        links = filter(self.split.is_arc, picked.links if picked else ())
        stroke_of[[link % len(flows) for link in links]] = 2

        def label(row: int) -> str:
            # Over several periods, one arc may be used both ways.
            less, more = sorted((along[row], against[row]))
            return and_back(brief(more), brief(less) if less else "") if more else ""

        strokes = (
            Stroke("idle", tr("not on these routes"), faint=True),
            Stroke("gain", tr("on these routes")),
            Stroke("loss", tr("the chosen route"), strong=True),
        )
        key = in_units(tr("Width and label: the amount traced"), network.details.flow_unit)
        widths, amounts = flow_widths(flows.floats), supply_text(network)
        return Look(strokes, stroke_of, widths, label, amounts, (key,), turned, flows=flows)
