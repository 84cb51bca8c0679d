from fractions import Fraction

import numpy as np
import pytest

from pwlgui.model.solution import Solution
from pwlgui.model.values.decimals import Decimals
from tests.analysis.what_if import small


@pytest.mark.parametrize("flow", [3, Fraction(1, 10), 2**62 - 1, 10**30])
def test_figures_follow_from_the_flows_without_overflow(flow):
    network = small({"s": 3 * flow, "t": -3 * flow}, *[("st", [None], [7])] * 3)
    columns = Decimals.of([flow] * 3), Decimals.of([0, 7])
    solution = Solution(network, "optimal", "path", 21 * flow, *columns)
    assert dict(solution.flows) == dict.fromkeys(["a0", "a1", "a2"], flow)
    assert dict(solution.prices) == {"s": 0, "t": 7}
    assert list(solution.arc_costs) == [7 * flow] * 3
    assert list(solution.outflow) == [3 * flow, -3 * flow]
    assert (solution.delivered, solution.message) == (3 * flow, "")


def test_an_infeasible_answer_has_a_cut_and_no_flows():
    network = small({"s": 9, "t": -9}, ("st", [4], [1]))
    solution = Solution(network, "infeasible", "path", cut_rows=np.array([0]))
    assert (solution.cut, dict(solution.flows), solution.flows.get("a0")) == (["s"], {}, None)
    assert solution.message.startswith("9 units must leave s")
