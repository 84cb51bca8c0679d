import json

import pytest

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Export, View
from tests.driver import diamond
from tests.random_plans import solved_plans


@pytest.fixture
def path(tmp_path):
    return tmp_path / "seen.pwl.json"


def test_a_baseline_of_version_2_leaves_its_file_at_version_1(path):
    for pinned in solved_plans(1, 6, periods=2):
        registry.write(path, Export(diamond(), view=View(colour="change", baseline=pinned)))
        assert json.loads(path.read_text())["version"] == 1
        opened = registry.read(path)
        baseline = opened.view.baseline
        assert (opened.network, opened.view.colour, opened.notes) == (diamond(), "change", [])
        assert (baseline.network, baseline.cost) == (pinned.network, pinned.cost)


def test_a_baseline_is_believed_only_on_its_evidence(path):
    registry.write(path, Export(diamond(), view=View(baseline=pwlgui.solve(diamond()))))
    path.write_text(path.read_text().replace('"cost": 51', '"cost": 50'))
    opened = registry.read(path)
    assert opened.view.baseline is None and "baseline is damaged" in opened.notes[0]


@pytest.mark.parametrize("value", [{"zoom": 2}, {"prices": "high"}, {}, "top", [1]])
def test_another_programs_view_and_baseline_survive(path, value):
    document = json.loads(registry.to_text(diamond())) | {"view": value, "baseline": value}
    path.write_text(json.dumps(document))
    opened = registry.read(path)
    assert (opened.view, opened.notes) == (View(), [])
    registry.write(path, Export(opened.network, view=View(prices=True)))
    saved = json.loads(path.read_text())
    assert (saved["view"], saved["foreign_view"]) == ({"prices": True}, value)
    assert saved["baseline"] == value
