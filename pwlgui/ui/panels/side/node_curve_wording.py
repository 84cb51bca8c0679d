"""How the panels speak of each of a node's curves."""

from typing import NamedTuple

from pwlgui.model.text import mark


class Wording(NamedTuple):
    """`prompt` stands in the line for typing costs. A curve with a `limit` asks for that first."""

    meaning: str
    prompt: str
    limit: str = ""


WORDINGS = {
    "make": Wording(
        mark("What is made or bought here. The solver chooses how much."),
        mark("Type a cost, or pairs: 60 4 100 7"),
    ),
    "sell": Wording(
        mark("What is sold here, on top of any demand. The solver chooses how much."),
        mark("Type a price, or pairs: 20 12 50 9"),
    ),
    "shortage": Wording(
        mark("Lets this node’s demand go unmet, at a cost for each unit."),
        mark("Type a cost, or pairs: 10 20 30 50"),
    ),
    "through": Wording(
        mark("A limit and a cost on all that arrives here."),
        mark("Type a handling cost, if there is one"),
        mark("Limit"),
    ),
    "store": Wording(
        mark("Stock that is kept from one period to the next."),
        mark("Type a holding cost for a period"),
        mark("Capacity"),
    ),
}
