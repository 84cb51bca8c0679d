"""The nodes that cost something to open, and which of them a plan opens."""

import numpy as np

from pwlgui.model.costing import OPENING
from pwlgui.model.network import Network
from pwlgui.model.solution import Solution
from pwlgui.model.text import listed, tr
from pwlgui.model.values.decimals import Decimals, Rows

NO_SITE, CANDIDATE, OPENED, UNOPENED, SHUT = range(5)


def site_states(network: Network, solution: Solution | None) -> Rows:
    """For each node. Until there is a plan, only a site that is forced open or shut is decided."""
    nodes = network.nodes
    is_site = (nodes.opening_cost.units > 0) | nodes.always_open
    states = np.where(nodes.always_open, OPENED, CANDIDATE)
    if solution and solution.has_plan:
        states = np.where(solution.unopened, UNOPENED, OPENED)
    return np.where(is_site, np.where(nodes.closed, SHUT, states), NO_SITE)


def opening_costs(plan: Solution) -> Decimals:
    """What the plan pays to open each node, by cell, with 0 where it pays nothing."""
    return plan.node_costs.get(OPENING, Decimals.zeros(len(plan.price_column)))


def decision_text(network: Network, row: int, state: int) -> str:
    if state == OPENED:
        return tr("forced open") if network.nodes.always_open[row] else tr("opened")
    return {UNOPENED: tr("not opened"), SHUT: tr("forced shut")}.get(state, "")


def site_names(plan: Solution, state: int, most: int = 6) -> str:
    rows = np.flatnonzero(site_states(plan.network, plan) == state)
    return listed(plan.network.nodes.ids.take(rows).all, most)


def site_sentences(plan: Solution, most: int = 6) -> list[str]:
    sentences = {
        OPENED: tr("Opened: {names}."),
        UNOPENED: tr("Not opened: {names}."),
        SHUT: tr("Forced shut: {names}."),
    }
    named = ((sentence, site_names(plan, state, most)) for state, sentence in sentences.items())
    return [sentence.format(names=names) for sentence, names in named if names]
