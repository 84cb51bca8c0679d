"""Expand to a Plain Network: the paper's form of the problem, in a window of its own."""

from dataclasses import replace

from pwlgui.analysis.needs import PLAIN_FORM
from pwlgui.analysis.plain_form import plain_form
from pwlgui.drawing.layout.expanded import placed_like
from pwlgui.formats.registry import to_text
from pwlgui.model.network import Network
from pwlgui.model.text import mark, tr
from pwlgui.model.watch import Watch
from pwlgui.ui.commands.command import Command, Workbench
from pwlgui.ui.new_window import open_in_new_window


def _expanded(network: Network, name: str, watch: Watch) -> Network:
    plain = placed_like(plain_form(network)[0], network, watch)
    description = tr(
        "The same problem with only supplies, demands and arcs, as the paper has it. Each curve "
        "on a node has become an arc, so the least cost is the same. Edits here leave the "
        "original as it is."
    )
    title = tr("{name}, expanded", name=network.details.title or name)
    return replace(plain, details=replace(plain.details, title=title, description=description))


def _expand(bench: Workbench) -> None:
    network, name = bench.document.whole, bench.session.storage.name

    def show(text: str) -> None:
        open_in_new_window(text)
        bench.session.said.emit(tr("The plain network opens in a new window."))

    bench.session.jobs.start(
        tr("Expanding"), lambda watch: to_text(_expanded(network, name, watch)), show, key=_expand
    )


EXPAND = Command(
    "expand",
    mark("Expand to a Plain Network"),
    _expand,
    enabled=lambda bench: not bench.document.whole.is_plain,
    needs=PLAIN_FORM,
)
