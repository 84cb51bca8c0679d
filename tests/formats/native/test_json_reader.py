import json
import random
from decimal import Decimal

import pytest

from pwlgui.formats.native import json_reader
from pwlgui.model.errors import InputError
from pwlgui.model.watch import Watch
from tests.formats.samples import AWKWARD_NAMES


def parse(text):
    reader = json_reader.JsonReader(text, Watch())
    value = reader.value()
    reader.finish()
    return value


def random_value(rng, depth=4):
    kind, size = rng.randrange(4 if depth else 2), rng.randrange(6)
    if kind == 2:
        return [random_value(rng, depth - 1) for _ in range(size)]
    if kind == 3:
        return {key: random_value(rng, depth - 1) for key in rng.sample(AWKWARD_NAMES, size)}
    return rng.choice([None, True, 123456, -0.25, 1e-9] if kind else AWKWARD_NAMES)


def no_repeats(pairs):
    if len(dict(pairs)) < len(pairs):
        raise ValueError
    return dict(pairs)


@pytest.mark.parametrize("piece", [8, 30, 200, 100_000])
def test_it_agrees_with_the_standard_decoder_wherever_the_pieces_are_cut(monkeypatch, piece):
    monkeypatch.setattr(json_reader, "PIECE", piece)
    rng = random.Random(piece)
    for _ in range(400):
        text = json.dumps([random_value(rng)], indent=rng.choice([None, 1]), ensure_ascii=False)
        if rng.random() < 0.6:
            at = rng.randrange(len(text))
            text = (
                text[:at]
                + rng.choice(["", ",", "]", "}", '"', ":"])
                + text[at + rng.randrange(2) :]
            )
        try:
            expected = json.loads(text, parse_float=Decimal, object_pairs_hook=no_repeats)
        except ValueError:
            with pytest.raises(InputError, match=r"line \d+, column \d+"):
                parse(text)
        else:
            assert parse(text) == expected


@pytest.mark.parametrize("piece", [8, 100_000])
def test_a_repeated_key_is_found_within_a_piece_and_across_pieces(monkeypatch, piece):
    monkeypatch.setattr(json_reader, "PIECE", piece)
    with pytest.raises(InputError, match="column 35: the key “a” is used twice"):
        parse('[{"a": 1, "b": 2, "c": 3, "d": 4, "a": 5}]')
