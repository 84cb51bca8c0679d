"""The examples in `resources/examples`, by file name."""

from dataclasses import replace

from pwlgui.formats.registry import Opened, read
from pwlgui.model.text import mark, tr
from pwlgui.resource_files import RESOURCES

EXAMPLES = {
    "one-source": mark("One Source, One Sink"),
    "freight": mark("Freight with Overtime"),
    "power": mark("Power Dispatch"),
    "supply-chain": mark("Supply Chain"),
    "warehouses": mark("Which Warehouses?"),
    "roads": mark("Congested Roads"),
    "production": mark("A Year’s Production"),
    "reservoir": mark("Reservoir with a Dry Summer"),
    "drought": mark("Drought (Infeasible)"),
}


def example(key: str) -> Opened:
    """With its title and description in the user's language."""
    network = read(RESOURCES / "examples" / f"{key}.pwl.json").network
    details = network.details
    details = replace(details, title=tr(details.title), description=tr(details.description))
    return Opened(replace(network, details=details))
