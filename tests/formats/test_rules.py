"""Every guess has an example in its docstring. It must hold, and must depend on that guess."""

import doctest
import importlib
import pkgutil
from contextlib import contextmanager

import pytest

import pwlgui.formats
from pwlgui.formats.rules import RULES
from pwlgui.formats.words import headings
from tests.formats import examples

for _module in pkgutil.walk_packages(pwlgui.formats.__path__, "pwlgui.formats."):
    importlib.import_module(_module.name)

each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__qualname__)


def example_of(rule):
    names = rule.__globals__ | vars(examples)
    return doctest.DocTestParser().get_doctest(rule.__doc__ or "", names, rule.__name__, None, 0)


def failures(rule):
    """What doctest has to say about the rule's example; nothing if it holds."""
    report = []
    doctest.DocTestRunner(verbose=False).run(example_of(rule), out=report.append)
    return "".join(report)


@contextmanager
def switched_off(rule):
    def swap(code):
        rule.__code__ = code
        headings._meaning.cache_clear()
        headings.node_number_role.cache_clear()

    original = rule.__code__
    swap((lambda *arguments, **keywords: None).__code__)
    try:
        yield
    finally:
        swap(original)


@each_rule
def test_a_rule_gives_its_reason_and_an_example_that_holds(rule):
    reason = (rule.__doc__ or "").partition(">>>")[0]
    assert reason.strip()
    assert [one for one in example_of(rule).examples if one.want]
    assert not failures(rule)


@each_rule
def test_the_example_comes_out_differently_without_the_rule(rule):
    with switched_off(rule):
        report = failures(rule)
    assert report
    assert "TypeError" not in report, "its caller must cope when the rule does not apply"
