"""What each analysis needs of a network. It refuses any other, and is greyed out for it."""

from collections.abc import Callable

from pwlgui.model.needs import Need, Needs, Obstacle, no_gains, plain_expansion
from pwlgui.model.network import Network
from pwlgui.model.text import mark, tr

_WITH_LOSSES = mark("not with losses")


def _unless(applies: Callable[[Network], object], brief: str, sentence: str) -> Need:
    return lambda network: Obstacle(tr(brief), tr(sentence)) if applies(network) else None


COST_CURVES: Needs = (
    _unless(
        lambda network: network.periods,
        mark("not with periods"),
        mark(
            "Cost curves are not available for a plan with periods. Bottlenecks shows what raising "
            "each limit would save in each period."
        ),
    ),
    _unless(
        lambda network: network.has_gains,
        _WITH_LOSSES,
        mark(
            "Cost curves need all that is sent to arrive, so they are not available with losses or "
            "gains. Bottlenecks shows what raising each limit would save."
        ),
    ),
    _unless(
        lambda network: network.has_choices,
        mark("not with charges, minimums or discounts"),
        mark(
            "Cost curves are not available with fixed charges, opening costs, minimum orders or "
            "discounts, because each point would need its own search for the best choices. To "
            "compare a few amounts, make a scenario for each."
        ),
    ),
)
STEPS: Needs = (
    _unless(
        lambda network: network.has_gains,
        _WITH_LOSSES,
        mark(
            "The paper's methods and its plain network need all that is sent to arrive, so they "
            "cannot show a network with losses or gains."
        ),
    ),
)
"""Also the plain network in the window. With choices, both show what a plan's choices leave."""
SHORTFALL: Needs = (no_gains,)
TIES: Needs = (plain_expansion,)
PLAIN_FORM: Needs = (plain_expansion,)
