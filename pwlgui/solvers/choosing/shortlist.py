"""A good plan early, from a brief search among the choices and segments that look best."""

import numpy as np

from pwlgui.model.values.decimals import Floats
from pwlgui.solvers.choosing.formulation import Formulation
from pwlgui.solvers.choosing.plans import Plans
from pwlgui.solvers.linear.highs import Highs
from pwlgui.solvers.linear.programme import Programme

_DECIDED = 1e-6
_COLUMNS_A_ROW = 2
"""So many of the cheapest segments are enough for a good plan, and far quicker than all."""
_BRIEF = {"mip_rel_gap": 0.001, "mip_max_nodes": 200, "mip_pscost_minreliable": 0}


def search_shortlist(
    plans: Plans,
    formulation: Formulation,
    programme: Programme,
    solved: Highs,
    options: dict[str, object],
) -> None:
    """`solved` holds the programme's optimum, with each yes or no as a share.

    What is a full yes there stays one. The undecided are searched, with as many of the best noes.
    """
    shares, reduced, binaries = solved.columns(), solved.reduced_costs(), formulation.binaries
    is_yes, is_no = shares[binaries] > 1 - _DECIDED, shares[binaries] < _DECIDED
    noes = binaries[is_no][np.argsort(reduced[binaries[is_no]])]
    possible = np.ones(len(shares))
    possible[noes[np.count_nonzero(~is_yes & ~is_no) :]] = 0
    kept = shares > 0
    kept[binaries] = possible[binaries] > 0
    usable = np.flatnonzero(formulation.usable(possible))
    most = _COLUMNS_A_ROW * sum(len(each.low) for each in programme.constraints)
    kept[usable[np.argsort(reduced[usable])[:most]]] = True
    low = programme.low.copy()
    low[binaries] = is_yes

    def heard(found: Floats | None) -> None:
        if found is not None:
            columns = np.zeros(len(kept))
            columns[kept] = found
            plans.offer(formulation.held(columns))

    highs = Highs(programme._replace(low=low).among(kept), **options | _BRIEF)
    highs.make_whole((np.cumsum(kept) - 1)[binaries[kept[binaries]]])
    highs.run(plans.request, heard)
