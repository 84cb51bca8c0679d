"""A version 2 file as a linear programme, written from the format's wording and solved by HiGHS.

It reads the JSON document itself, and shares no code with the product.
"""

from collections import defaultdict
from itertools import pairwise

import highspy
import numpy as np

INF = highspy.kHighsInf


class Programme:
    def __init__(self):
        self.low, self.high, self.cost, self.rows = [], [], [], []
        self.named = {}

    def variable(self, low, high, cost=0.0):
        self.low.append(float(low))
        self.high.append(float(high))
        self.cost.append(float(cost))
        return len(self.low) - 1

    def require(self, terms, low, high):
        summed = defaultdict(float)
        for variable, factor in terms:
            summed[variable] += factor
        self.rows.append((summed, float(low), float(high)))

    def amount(self, curve, period, most=INF):
        """A variable whose cost is the integral of the curve's slope from 0."""
        ends = [at(end, period) for end in curve["breakpoints"]]
        slopes = [float(at(slope, period)) for slope in curve["slopes"]]
        lower = at(curve.get("lower", 0), period)
        capacity = INF if ends[-1] is None else ends[-1]
        amount = self.variable(-INF if lower is None else lower, min(capacity, most), slopes[0])
        for end, (before, after) in zip(ends, pairwise(slopes), strict=False):
            # `past` is max(amount − end, 0), less what that is at an amount of 0.
            offset = max(-float(end), 0)
            past = self.variable(-offset, INF, after - before)
            self.require([(past, 1), (amount, -1)], -float(end) - offset, INF)
        return amount

    def least(self, cost):
        """The least value, or None where there is none."""
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("threads", 1)
        highs.addVars(len(self.low), np.array(self.low), np.array(self.high))
        highs.changeColsCost(len(cost), np.arange(len(cost)), np.array(cost, float))
        for terms, low, high in self.rows:
            highs.addRow(low, high, len(terms), np.array(list(terms)), np.array([*terms.values()]))
        assert highs.run() != highspy.HighsStatus.kError
        solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return highs.getObjectiveValue() if solved else None


def at(value, period):
    return value[period] if isinstance(value, list) else value


def ranges_at_least_cost(document):
    """The least and most of each flow and amount, by (role, id, period). `None` is no limit."""
    lp = Programme()
    _, cost, _ = plan_oracle(document, lp)
    lp.require(list(enumerate(lp.cost)), -INF, cost + 1e-9)

    def furthest(variable, sign):
        value = lp.least([sign * (other == variable) for other in range(len(lp.cost))])
        return None if value is None else round(sign * value, 4)

    return {key: (furthest(each, 1), furthest(each, -1)) for key, each in lp.named.items()}


def plan_oracle(document, lp=None):
    """(status, least cost, demand met in max-flow mode)."""
    periods, balance = len(document.get("periods", [0])), document.get("balance", "exact")
    lp, met = lp or Programme(), []
    lp.variable(0, 0)
    gains, arrivals = defaultdict(list), defaultdict(list)
    for arc in document["arcs"]:
        delay = arc.get("delay", 0)
        for period in range(periods - delay):
            flow = lp.named["flow", arc["id"], period] = lp.amount(arc, period)
            tail, head = (arc["from"], period), (arc["to"], period + delay)
            gains[tail].append((flow, -1))
            gains[head].append((flow, 1))
            along, against = lp.variable(0, INF), lp.variable(0, INF)
            lp.require([(along, 1), (against, -1), (flow, -1)], 0, 0)
            arrivals[head].append((along, 1))
            arrivals[tail].append((against, 1))

    def amount(node, role, period, most=INF):
        variable = lp.named[role, node["id"], period] = lp.amount(node[role], period, most)
        return variable

    for node in document["nodes"]:
        stock = None
        if "store" in node:
            stock = lp.variable(*[node["store"].get("initial", 0)] * 2)
        for period in range(periods):
            terms, supply = gains[node["id"], period], at(node.get("supply", 0), period)
            is_limit = balance == "max-flow" or (balance == "meet-demand" and supply > 0)
            sent = lp.variable(*(sorted([0, supply]) if is_limit else [supply, supply]))
            terms.append((sent, 1))
            met += [sent] if supply < 0 else []
            if "make" in node:
                terms.append((amount(node, "make", period), 1))
            if "sell" in node:
                terms.append((amount(node, "sell", period), -1))
            if "shortage" in node and balance != "max-flow":
                terms.append((amount(node, "shortage", period, max(0, -supply)), 1))
            if "through" in node:
                passed = lp.amount(node["through"], period)
                lp.require([*arrivals[node["id"], period], (passed, -1)], 0, 0)
            if stock is not None:
                before, stock = stock, amount(node, "store", period)
                terms += [(before, 1), (stock, -1)]
            lp.require(terms, 0, 0)
    if lp.least([0] * len(lp.cost)) is None:
        return "infeasible", None, None
    most = None
    if balance == "max-flow":
        most = -lp.least([variable in met for variable in range(len(lp.cost))])
        lp.require([(0, 1), *((variable, -1) for variable in met)], most, INF)
    cost = lp.least(lp.cost)
    return ("unbounded", None, None) if cost is None else ("optimal", cost, most)
