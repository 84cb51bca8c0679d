import random

import pytest

from pwlgui.editor.typed import parse_curve
from pwlgui.model.curves.curve import Curve
from pwlgui.model.details import with_unit
from pwlgui.model.errors import InputError
from pwlgui.model.table import Figures, padded, shown_cell
from pwlgui.model.text import tr
from pwlgui.model.values.numbers import (
    brief,
    from_units,
    in_full,
    parse,
    parse_typed,
    set_comma_groups,
)


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        ("3677.7", "£", "£3,677.70"),
        ("-5", "€", "−€5.00"),
        ("0.125", "$", "$0.125"),
        ("12345.678", "US$", "≈US$12,345.68"),
        ("1234567.89", "$", "$1,234,567.89"),
        ("1500", "¥", "¥1,500"),
        ("2.5", "¥", "¥2.50"),
        ("1200.5", "CHF", "1,200.50 CHF"),
        ("4", "€/t", "€4.00/t"),
        ("3.5", "£m", "£3.5m"),
        ("3.5", "k€", "3.5 k€"),
        ("3.5", "£000", "3.5 £000"),
        ("50", "¢", "50 ¢"),
        ("7000", "t", "7,000 t"),
        ("7000", "", "7,000"),
        ("1e30", "$", "$1e30"),
    ],
)
def test_an_amount_with_its_unit(value, unit, text):
    assert with_unit(brief(parse(value)), unit) == text


def test_signs_ranges_and_no_limit_in_money():
    assert with_unit(brief(3, signed=True), "£") == "+£3.00"
    assert with_unit("7 / 1,000", "£") == "£7.00 / £1,000.00"
    assert with_unit(brief(None), "£") == "∞"


@pytest.mark.parametrize("groups", [True, False])
def test_what_is_shown_is_typed_back_exactly_or_else_asked_about(groups):
    set_comma_groups(groups)
    rng, asked = random.Random(0), 0
    for _ in range(2000):
        value = from_units(rng.randint(-(10 ** rng.randint(1, 11)), 10**6), rng.randint(0, 4))
        unit = rng.choice(["", "£", "¥", "US$", "EUR", "元"])
        try:
            assert parse_typed(with_unit(brief(value, 12, rng.random() < 0.5), unit)) == value
        except InputError as error:
            assert "ambiguous" in str(error)
            asked += 1
    assert bool(asked) != groups


def test_a_label_is_typed_back_as_its_curve():
    set_comma_groups(True)
    curve = parse_curve("4,000 @ £1.50 · ∞ @ £3.00", Curve((1,), (0,)))
    assert curve == Curve((4000, None), (parse("1.5"), 3))


def test_cells_are_written_like_any_number_and_names_are_left_alone():
    assert shown_cell(Figures("-1000; 2.5; ∞"), "£") == "−£1,000.00; £2.50; ∞"
    assert [shown_cell(2024, unit) for unit in ("t", "£m", "EUR")] == ["2,024", "2,024", "2,024.00"]
    assert shown_cell("2024", "£") == "2024"
    assert in_full(parse("-1234.567890123456789")) == "−1,234.567890123456789"
    assert tr("{count} steps", count=2024) == "2,024 steps"


def test_padding_puts_every_point_as_far_from_the_end():
    texts = [padded(text, 3).rstrip("\u2060") for text in ("1,200", "3.5", "0.125")]
    assert [len(text) - 4 for text in texts] == [len("1,200"), len("3"), len("0")]
