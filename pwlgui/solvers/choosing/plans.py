"""The best plan that a search has so far. Every plan is an engine's checked answer."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from pwlgui.model.expansion.expansion import Expansion
from pwlgui.model.solution import Solution
from pwlgui.model.values.numbers import Number
from pwlgui.solvers.engines import ENGINES, Request, engine_for
from pwlgui.solvers.evidence import certified
from pwlgui.solvers.warm_start import carried_over


class Endless(Exception):
    """Some choices have a plan, and let its cost fall without end."""


def delivered(plan: Solution) -> Number:
    """What max-flow mode makes the most of; 0 in the other modes."""
    if plan.network.balance != "max-flow":
        return 0
    return plan.network.expansion.drained(plan.flow_column, plan.amounts).total()


class Plans:
    """Keeps the best plan and the bound, and shows both as the watch's `interim`."""

    def __init__(self, request: Request) -> None:
        self.request, self.network = request, request.network
        self.best: Solution | None = None
        self.bound: Number | None = None
        self._began = perf_counter()
        self._quickest = engine_for(self.network, "auto")
        self._latest = request.start
        self._offered: Expansion | None = None

    def solved(self, rest: Expansion, method: str = "", afresh: bool = False) -> Solution:
        """An engine's answer for a convex rest, not yet checked."""
        request, method = self.request, method or self._quickest
        start = None if afresh else self._latest
        network, watch = self.network.holding(rest), request.watch.quiet()
        part = replace(request, network=network, method=method, watch=watch, start=start)
        found = ENGINES[method].solve(part)
        if found.has_plan:
            self._latest = found
        return found

    def plan_for(
        self, rest: Expansion | None, method: str = "", afresh: bool = False
    ) -> Solution | None:
        """The best plan under those choices, with whatever it does not use shut again."""
        steps = 0
        while rest is not None:
            found = self.solved(rest, method, afresh and not steps)
            if found.status == "unbounded":
                raise Endless
            if not found.has_plan:
                return None
            steps += found.steps
            plan = replace(found, network=self.network, status="feasible", steps=steps)
            # Shutting arcs leaves the prices true. A flow that ends on a bend needs its new piece.
            now = plan.held.network.expansion
            if not self.network.expansion.plain.curves.falls.any() or (
                now.plain.curves == rest.plain.curves
            ):
                return certified(plan)
            rest, afresh = now, False
        return None

    def offer(self, rest: Expansion | None) -> None:
        """Solve under those choices, and keep the plan if it is better."""
        self.request.check()
        if rest is None or (self._offered and rest.plain.curves == self._offered.plain.curves):
            return
        self._offered, plan = rest, self.plan_for(rest)
        if plan and (not self.best or self.is_better(plan, self.best)):
            self.best = plan
            self._show()

    def offer_like(self, earlier: Solution) -> None:
        """The choices of an answer for the network as it was before an edit."""
        old, network = earlier.network, self.network
        if earlier.has_plan and len(earlier.flow_column) == len(old.arcs) * old.period_count:
            flows, amounts = carried_over(earlier.flow_column, earlier.amounts, old, network)
            self.offer(network.choices.held_at(network.expansion.lifted_flows(flows, amounts)))

    def is_better(self, plan: Solution, other: Solution) -> bool:
        measures: tuple[Callable[[Solution], Number], ...] = (
            lambda each: -delivered(each),
            lambda each: each.cost or 0,
        )
        for measure in measures:
            mine, theirs = measure(plan), measure(other)
            if max(mine - theirs, theirs - mine) > (plan.tolerance or 0) * max(theirs, -theirs):
                return mine < theirs
        return False

    def raise_bound(self, bound: Number) -> None:
        if self.bound is None or bound > self.bound:
            self.bound = bound
            self._show()

    def so_far(self) -> Solution:
        seconds = perf_counter() - self._began
        if not self.best or self.best.cost is None:
            method = self.request.method
            return Solution(self.network, "unknown", method, seconds=seconds, bound=self.bound)
        bound = None if self.bound is None else min(self.bound, self.best.cost)
        return replace(self.best, bound=bound, seconds=seconds)

    def finished(self, is_proved: bool) -> Solution:
        """The best plan, by the method that the user has named."""
        if self.best and self.request.is_named:
            rest = self.best.held.network.expansion
            self.best = self.plan_for(rest, self.request.method, afresh=True) or self.best
        found = self.so_far()
        return replace(found, status="optimal", bound=found.cost) if is_proved else found

    def _show(self) -> None:
        if self.best:
            self.request.watch.interim = self.so_far()
