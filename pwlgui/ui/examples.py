"""The examples in `resources/examples`, by file name."""

from pwlgui.model.text import mark

EXAMPLES = {
    "one-source": mark("One Source, One Sink"),
    "freight": mark("Freight with Overtime"),
    "power": mark("Power Dispatch"),
    "roads": mark("Congested Roads"),
    "drought": mark("Drought (Infeasible)"),
}
