"""Columns of charges and losses are offered, and falling slopes can be allowed."""

import networkx as nx
import pytest

from tests.ui.dialogs.importing.test_import_repairs import start

SITES = """From,To,Cost,Loss %,,Site,Supply,Demand,Fixed cost
A,x,1,0,,A,60,,500
B,x,2,10,,B,60,,10
,,,,,x,,45,
"""


def test_use_all_reads_every_offered_column(user):
    dialog = start(user, SITES)
    assert dialog.findings.offer.text() == (
        "“Loss %” looks like a loss. Should the plan take it into account? Next: “Fixed cost”."
    )
    user.push(dialog.findings.use_all_button)
    assert not dialog.findings.offer.isVisible()
    assert "Loss" in [box.currentText() for box in dialog.sheets.grid.choices]
    user.push(dialog.import_button)
    user.keys("F5")
    assert user.status().endswith("Total cost 110")


def test_what_is_left_out_is_not_mentioned_again_but_what_is_unanswered_is(user):
    dialog = start(user, SITES)
    user.push(dialog.findings.decline_button)
    assert dialog.findings.offer.text().startswith("“Fixed cost” looks like an opening cost.")
    user.push(dialog.import_button)
    said = user.window.notice.text.text()
    assert not user.network.goes_beyond
    assert "“Fixed cost” looks like" in said and "Loss" not in said and "--use" not in said


def test_one_column_is_used_and_the_balance_still_fits(user):
    dialog = start(user, SITES)
    user.push(dialog.findings.use_button)
    user.push(dialog.import_button)
    network = user.network
    assert (network.has_gains, network.has_choices, network.balance) == (True, False, "meet-demand")


def test_one_click_allows_falling_slopes(user):
    dialog = start(user, "from,to,breakpoints,slopes\ns,t,4;9,1;3\ns,t,4;9,3;1\n")
    assert dialog.findings.problem.text().startswith("D3: slopes must not fall")
    assert "--" not in dialog.findings.problem.text() and not dialog.import_button.isEnabled()
    user.push(dialog.findings.discount_button)
    assert not dialog.findings.discount_button.isVisible()
    user.push(dialog.import_button)
    assert user.network.arcs.discount.tolist() == [False, True]


@pytest.mark.parametrize(("answer", "charge"), [("Use Them", 7), ("Leave Them Out", 0)])
def test_a_graph_gets_the_same_questions(user, answer, charge):
    graph = nx.DiGraph([("s", "t", {"breakpoints": "4;9", "slopes": "3;1", "fixed_cost": 7})])
    nx.write_graphml(graph, user.folder / "g.graphml")
    user.drop_files(user.folder / "g.graphml")
    user.push("Allow Volume Discounts")
    user.push(answer)
    assert (user.network.arcs.discount[0], user.network.arcs.charge[0]) == (True, charge)
