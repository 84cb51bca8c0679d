"""What does not apply to a network with choices or gains is refused, and greyed, with a reason."""

import json
import subprocess
import sys

import pytest

import pwlgui
from pwlgui import cli
from pwlgui.analysis.changes import ties
from pwlgui.analysis.curves.amount_curve import amount_curve
from pwlgui.analysis.curves.item_curves import capacity_curve
from pwlgui.analysis.plain_form import plain_form
from pwlgui.model.errors import InputError
from tests.random_plans import curve, network_of, plan
from tests.ui.twin import come_to_rest

KINDS = [({"charge": 3}, "its own search"), ({"gain": 0.5}, "all that is sent to arrive")]


def network(**terms):
    nodes = {
        "m": {"x": 0, "y": 0, "make": curve([4], [1])},
        "t": {"x": 300, "y": 0, "supply": -5, "shortage": curve([None], [9])},
    }
    return network_of(plan(nodes, [("mt", [None], [1], terms)], version=3))


@pytest.mark.parametrize("method", ["path", "cycle", "simplex"])
def test_a_method_takes_choices_but_no_gains(method):
    assert pwlgui.solve(network(charge=3), method).cost == 20
    with pytest.raises(InputError, match="losses or gains"):
        pwlgui.solve(network(gain=0.5), method)


@pytest.mark.parametrize(("terms", "reason"), KINDS)
def test_an_analysis_refuses_with_its_reason(terms, reason):
    for trace in (amount_curve, lambda each: capacity_curve(each, "a0")):
        with pytest.raises(InputError, match=reason):
            trace(network(**terms))
    with pytest.raises(InputError):
        plain_form(network(**terms))
    assert ties.tie_note(pwlgui.solve(network(**terms))) == ""


@pytest.mark.parametrize(("terms", "reason"), KINDS)
def test_the_commands_refuse_a_curve_and_give_the_sensitivity(tmp_path, capsys, terms, reason):
    pwlgui.save(network(**terms), path := tmp_path / "n.pwl.json")
    assert cli.main(["curve", str(path)]) == 2
    error = capsys.readouterr().err
    assert error.startswith(f"pwlgui: {path}: Cost curves") and reason in error
    assert cli.main(["solve", str(path), "--json", "--sensitivity"]) == 0
    printed = capsys.readouterr()
    saving = 7 if "charge" in terms else 2.5
    assert json.loads(printed.out)["node_sensitivity"]["m"]["make"] == {
        "capacity_value": saving,
        "slope_shift": [None, saving],
    }
    assert ("present choices" in printed.err) == ("charge" in terms)


def test_analysing_a_plain_network_never_loads_highs(tmp_path):
    pwlgui.save(network(), path := tmp_path / "n.pwl.json")
    code = (
        "import sys, pwlgui; from pwlgui.analysis.changes import decisions, rankings;"
        "from pwlgui.analysis.going_short import shortages;"
        "from pwlgui.analysis.tracing import routes;"
        "answer = pwlgui.solve(pwlgui.load(sys.argv[1])); rankings.bottlenecks(answer);"
        "shortages.shortages(answer); routes.split(answer); sys.exit('highspy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, path], check=False).returncode == 0


def greyed(user, words):
    actions = user.window.commands.by_key
    found = {key for key, each in actions.items() if words in each.text()}
    assert not any(actions[key].isEnabled() for key in found)
    return found


def test_the_window_greys_what_does_not_apply_and_says_why(user):
    dock = user.window.analysis
    user.open(network(gain=0.5))
    user.keys("F5")
    assert greyed(user, "(not with losses)") == {
        *("method-path", "method-cycle", "method-simplex", "expand", "page-steps", "page-curves")
    }
    user.keys("Ctrl+2")
    assert "with losses or gains" in user.window.status.message.full_text and not dock.current
    user.keys("Ctrl+4")
    assert [dock.groups.isTabEnabled(k) for k in range(4)] == [True, True, True, False]
    assert "The paper's methods" in dock.groups.tabToolTip(3)
    curves = dock.buttons["curves"]
    assert curves.isVisible() and not curves.isEnabled() and "losses" in curves.toolTip()
    user.open(network(charge=3), "charged.pwl.json")
    come_to_rest(user, user.window)
    assert greyed(user, "(not with") == {"page-curves"}
    assert dock.groups.isTabEnabled(3) and "fixed charges" in curves.toolTip()
