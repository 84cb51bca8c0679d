"""What each analysis needs of a network. It refuses any other, and is greyed out for it."""

from pwlgui.model.needs import Needs, Obstacle, plain_expansion
from pwlgui.model.network import Network
from pwlgui.model.text import tr


def _one_period(network: Network) -> Obstacle | None:
    if not network.periods:
        return None
    sentence = tr(
        "Cost curves are not available for a plan with periods. Bottlenecks shows what raising "
        "each limit would save in each period."
    )
    return Obstacle(tr("not with periods"), sentence)


SENSITIVITY: Needs = (plain_expansion,)
"""Also the rankings, which follow the same detours."""
COST_CURVES: Needs = (*SENSITIVITY, _one_period)
SHORTAGE_CAUSES: Needs = (plain_expansion,)
SHORTFALL: Needs = (plain_expansion,)
TIES: Needs = (plain_expansion,)
ROUTES: Needs = (plain_expansion,)
PLAIN_FORM: Needs = (plain_expansion,)
"""Also Step Through, which works on that form."""
