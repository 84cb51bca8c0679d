"""However a known network is laid out, it gives its cost or a question, never another cost."""

import csv
import random
from collections import Counter

import openpyxl

import pwlgui
from pwlgui.formats import registry
from pwlgui.formats.exchange import Doubt, Lack
from pwlgui.model.errors import InputError
from tests.formats.tables.scatter import Scatter


def saved(sheets, folder):
    if len(sheets) == 1:
        with (path := folder / "scattered.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(*sheets.values())
        return path
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([{"": None, "=": "'="}.get(cell, cell) for cell in row])
    book.save(path := folder / "scattered.xlsx")
    return path


def outcome(scatter, folder):
    try:
        opened = registry.read(saved(scatter.sheets, folder))
    except InputError:
        return "question"
    solution = pwlgui.solve(opened.network)
    if solution.cost == scatter.cost:
        return "right"
    said = Lack if solution.status == "optimal" else Doubt
    return "question" if opened.notes and isinstance(opened.notes[0], said) else "wrong"


def test_a_scattered_network_gives_its_cost_or_a_question(tmp_path):
    outcomes = {seed: outcome(Scatter(random.Random(seed)), tmp_path) for seed in range(250)}
    assert [seed for seed, found in outcomes.items() if found == "wrong"] == []
    assert Counter(outcomes.values())["right"] >= 240
