import json
import random
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from pwlgui.formats.cells.cell_kinds import rough_value
from pwlgui.formats.cells.written_numbers import NumberReader, is_number, proven_marks
from pwlgui.formats.number_text import BadValue
from pwlgui.model.errors import InputError
from pwlgui.model.values.numbers import (
    brief,
    exact,
    from_units,
    parse,
    parse_typed,
    places_of,
    rounded,
    to_text,
)


def random_text(rng):
    digits = "".join(rng.choices("0000123456789", k=rng.choice([1, 3, 20, 60, 100])))
    point = rng.randint(0, len(digits))
    exponent = rng.choice(["", "", f"e{rng.randint(-200, 200)}", "E+2"])
    return f"{rng.choice(['', '-', '+'])}{digits[:point]}.{digits[point:]}{exponent}"


@pytest.mark.parametrize("seed", range(3))
def test_text_is_read_exactly_and_written_so_that_it_reads_back(seed):
    rng = random.Random(seed)
    for text in (random_text(rng) for _ in range(400)):
        value = parse(text)
        assert value == Fraction(Decimal(text))
        assert isinstance(value, int) == (value.denominator == 1)
        assert parse(to_text(value)) == value
        assert json.loads(to_text(value), parse_float=Fraction) == value


def test_tenths_add_up():
    assert parse("0.1") + parse("0.2") == parse("0.3")
    assert (str(parse("0.30")), repr(parse("-2.5e-3"))) == ("0.3", "-0.0025")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "not a number") for text in ("", ".", "-", "e5", "1e", "nan", "inf", "1_0", "١")),
        ("1" * 101, "more than 100 digits"),
        ("1e309", "exponent beyond"),
        ("1e-309", "exponent beyond"),
        ("1e" + "9" * 5000, "exponent beyond"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_numbers_are_refused_by_name(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


def test_numbers_at_the_limits_are_accepted():
    assert parse("1e308") == 10**308
    assert parse("1e-308") == Fraction(1, 10**308)
    assert parse("9" * 100) == 10**100 - 1


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (" 2,5 ", "2.5"),
        ("−3", "-3"),
        ("１２．５", "12.5"),
        ("0,500", "0.5"),
        ("1.500", "1.5"),
        ("1,234,567.5", "1234567.5"),
        ("1.234.567,5", "1234567.5"),
        ("1 500", "1500"),
        ("1\u00a0500,25", "1500.25"),
        ("1'500", "1500"),
        ("1234,567", "1234.567"),
        ("－１ｅ３", "-1000"),
        ("1\u202f500", "1500"),
        ("-$5", "-5"),
        ("$-5", "-5"),
        ("￥１２", "12"),
        ("2,5 €", "2.5"),
    ],
)
def test_typed_numbers(text, plain):
    assert parse_typed(text) == parse(plain)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1,500", "ambiguous"), ("  ", "type a number"), ("1,000,5", "not a"), ("1.2.3", "not a")],
)
def test_doubtful_typing_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_typed(text)


@pytest.mark.parametrize(
    "text",
    [
        "10⁶",
        "10₂",
        "1e³",
        "½",
        "1½",
        "①",
        "⒈5",
        "5m²",
        "1$5",
        "1€500",
        "1e$3",
        "$5$",
        "50¢",
        "1元5",
    ],
)
def test_signs_that_are_no_digits_are_refused_typed_or_imported(text):
    with pytest.raises(InputError, match=re.escape(text)):
        parse_typed(text)
    assert not is_number(text)
    with pytest.raises(BadValue):
        NumberReader({"."}, ",").column([text])


def test_only_a_decimal_digit_is_ever_read_as_one():
    for sign in filter(str.isnumeric, map(chr, range(0x20000))):
        if is_number(f"1{sign}"):
            assert sign.isdecimal() and parse_typed(f"1{sign}") == 10 + int(sign)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(30)", -30),
        ("30-", -30),
        ("–30", -30),
        ("1,23,456", 123456),
        ("1.234,5", 1234.5),
        ("30 EUR", 30),
        ("USD 30", 30),
        ("３０", 30),
    ],
)
def test_a_number_is_the_same_typed_imported_and_in_a_guess(text, value):
    assert parse_typed(text) == NumberReader(set(), ",").column([text])[0] == value
    assert rough_value(text) == value


@pytest.mark.parametrize(
    ("text", "marks"), [("1.234.567", ","), ("1,234,567", "."), ("2,5", ","), ("1.234\n12", "")]
)
def test_which_decimal_mark_a_text_proves(text, marks):
    assert proven_marks(text) == set(marks)


def test_imported_money_keeps_its_sign():
    cells = ["($30)", "$(30)", "-€ 30", "30 EUR-", "US$-30", "－３０元", "(30) €", "'-$30"]
    assert list(NumberReader({"."}, ",").column(cells)) == [-30] * len(cells)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.1, "0.1"),
        (1e22, "1e22"),
        (-0.0, "0"),
        (np.float64(2.5), "2.5"),
        (np.int64(7), "7"),
        (Decimal("1.0000000000000000000000000000000001"), "1.0000000000000000000000000000000001"),
        (Fraction(6, 2), "3"),
        (Fraction(1, 8), "0.125"),
    ],
)
def test_python_numbers_become_exact(value, text):
    assert exact(value) == parse(text)
    assert type(exact(value)) is type(parse(text))


@pytest.mark.parametrize("value", [True, None, float("nan"), float("inf"), Fraction(1, 3)])
def test_other_values_do_not(value):
    with pytest.raises(InputError):
        exact(value)


def test_units_and_places():
    assert [from_units(25, places) for places in (-2, 0, 1)] == [2500, 25, Fraction(5, 2)]
    assert [places_of(x) for x in (7, Fraction(1, 8), Fraction(3, 50))] == [0, 3, 2]


def test_rounding_is_to_significant_digits():
    assert rounded(Fraction(2, 3), 3) == parse("0.667")
    assert rounded(-123456, 2) == -120000
    assert rounded(0.1, 17) == parse("0.10000000000000001")


@pytest.mark.parametrize(
    ("value", "label"),
    [
        ("0", "0"),
        ("-2.5", "−2.5"),
        ("9999", "9,999"),
        ("199100", "199,100"),
        ("123456789012345", "123,456,789,012,345"),
        ("0.1234567", "≈0.123457"),
        ("-12345.678", "≈−12,345.68"),
        ("1e30", "1e30"),
        ("1.5e-20", "1.5e-20"),
        ("1e300", "1e300"),
    ],
)
def test_labels(value, label):
    assert brief(parse(value)) == label


def test_labels_for_changes_and_for_no_limit():
    assert [brief(x, signed=True) for x in (3, 0, -3, None)] == ["+3", "0", "−3", "∞"]
