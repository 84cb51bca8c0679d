"""The tables of words fit each other and the code."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pwlgui.formats
from pwlgui.formats.words.english import ENGLISH
from pwlgui.formats.words.languages import LANGUAGES
from pwlgui.formats.words.vocabulary import spellings

SOURCES = [
    path
    for path in Path(pwlgui.formats.__file__).parent.rglob("*.py")
    if path.name not in ("english.py", "languages.py")
]
# How many arguments stand before the concepts.
LOOK_UPS = dict.fromkeys(("words", "spellings", "any_of", "clue"), 0)
LOOK_UPS |= dict.fromkeys(("mentions", "has_word", "is_spelling"), 1)


@pytest.fixture(scope="module")
def syntax():
    return [node for path in SOURCES for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def test_a_language_has_only_concepts_that_english_has():
    assert {concept for language in LANGUAGES for concept in language} == set(ENGLISH)


def test_the_code_asks_only_for_concepts_that_exist(syntax):
    asked = {
        argument.value
        for call in syntax
        if isinstance(call, ast.Call) and (name := getattr(call.func, "id", "")) in LOOK_UPS
        for argument in call.args[LOOK_UPS[name] :]
        if isinstance(argument, ast.Constant)
    }
    assert asked and asked <= set(ENGLISH)


def test_every_concept_is_used(syntax):
    named = {node.value for node in syntax if isinstance(node, ast.Constant)}
    named |= {node.arg for node in syntax if isinstance(node, ast.keyword)}
    assert not set(ENGLISH) - named


def test_no_concept_matches_everything():
    for concept in ENGLISH:
        assert spellings(concept)
        if concept.endswith("_clue"):
            assert not any(re.search(entry, "") for entry in spellings(concept))


def test_a_further_table_is_all_that_a_language_needs(tmp_path):
    (path := tmp_path / "útvonalak.csv").write_text("Díj,Hova,Honnan\n4,b,a\n", "utf-8")
    program = f"""
from pwlgui.formats.words import languages, vocabulary
vocabulary.LANGUAGES += ({{"from": "honnan", "to": "hova", "cost": "d\\u00edj"}},)
from pwlgui.formats import registry
arc = registry.read({str(path)!a}).network.arc("a1")
print(arc.tail, arc.head, *arc.curve.slopes)
"""
    root = Path(pwlgui.__file__).parent.parent
    assert (
        subprocess.check_output([sys.executable, "-c", program], cwd=root, text=True) == "a b 4\n"
    )
