"""A formula's text as a tree."""

import re
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from pwlgui.formats.cells.sheet import COLUMNS, column_index
from pwlgui.formats.workbooks.book import LAST_ROW
from pwlgui.formats.workbooks.formulas.values import Erroneous, Unknown, Value, exact_number

LONGEST = 8192
DEEPEST = 64
"""Excel's own limits on the length of a formula, and on its nesting."""

_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]{1,7}"
_TOKEN = re.compile(
    rf"""\s*(?:
    (?P<text>"(?:[^"]|"")*+")
    |(?P<call>[^\W\d][\w.]*+)\(
    |(?:(?P<sheet>'(?:[^']|'')++'|[\w.\[\]]++)!)?(?:
        (?P<area>{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.\[])
        |(?P<error>\#(?:N/A|[A-Z/0]+[!?]))
        |(?P<name>(?:[^\W\d]|\\)[\w.?\\]*+)(?P<part>\[(?:'.|\[(?:'.|[^\]'])*+\]|[^\[\]'])*+\])?)
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<sign><=|>=|<>|[-+*/^&=<>%(),;:{{}}]))""",
    re.VERBOSE,
)
_CORNER = re.compile(r"(\$?[A-Z]+)?(\$?[0-9]+)?")
_RANKS = {"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5} | dict.fromkeys(
    ("=", "<>", "<", ">", "<=", ">="), 1
)


class Constant(NamedTuple):
    value: Value


class Reference(NamedTuple):
    """`edges` are top, left, bottom and right, each with whether a `$` pins it."""

    sheet: str | None
    edges: tuple[tuple[int, bool], ...]


class Name(NamedTuple):
    """A defined name, or with `parts` a table's columns, as in `Lanes[Flow]`."""

    sheet: str | None
    name: str
    parts: tuple[str, ...] | None


class Call(NamedTuple):
    """A function. Brackets around several ranges are `UNION`, and a colon is `SPAN`."""

    name: str
    operands: tuple["Tree", ...]


class Chain(NamedTuple):
    """Operators applied from left to right, so that a long sum is no deep tree."""

    signs: tuple[str, ...]
    operands: tuple["Tree", ...]


Tree: TypeAlias = Constant | Reference | Name | Call | Chain


def parse(text: str) -> Tree:
    """Raises `Unknown`."""
    text = text.strip().removeprefix("=")
    if len(text) > LONGEST:
        raise Unknown
    return _Parser(text).whole()


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._end = 0
        self._depth = 0
        self._token: re.Match[str] | None = None
        self._sign: str | None = None
        self._advance()

    def _advance(self) -> None:
        self._token = token = _TOKEN.match(self._text, self._end)
        self._sign = token["sign"] if token else None
        if token:
            self._end = token.end()

    def _skips(self, sign: str) -> bool:
        if found := self._sign == sign:
            self._advance()
        return found

    def whole(self) -> Tree:
        trees = self._list()
        if self._token or self._end < len(self._text):
            raise Unknown
        return trees[0] if len(trees) == 1 else Call("UNION", trees)

    def _list(self, closing: str = "") -> tuple[Tree, ...]:
        self._depth += 1
        if self._depth > DEEPEST + 1:
            raise Unknown
        trees: list[Tree] = []
        while not trees or self._skips(","):
            trees.append(Constant(None) if self._sign in (",", ")") else self._expression(1))
        if closing and not self._skips(closing):
            raise Unknown
        self._depth -= 1
        return tuple(trees)

    def _expression(self, least: int) -> Tree:
        signs, operands = [], [self._signed()]
        while self._sign and (rank := _RANKS.get(self._sign, 0)) >= least:
            signs.append(self._sign)
            self._advance()
            operands.append(self._expression(rank + 1))
        return Chain(tuple(signs), tuple(operands)) if signs else operands[0]

    def _signed(self) -> Tree:
        """In Excel a sign binds tighter than a power: -2^2 is 4."""
        factor: int | Fraction | None = None
        while self._sign in ("+", "-"):
            factor = -(factor or 1) if self._sign == "-" else factor
            self._advance()
        tree = self._operand()
        while self._skips(":"):
            tree = Call("SPAN", (tree, self._operand()))
        while self._skips("%"):
            factor = Fraction(factor or 1, 100)
        return tree if factor is None else Chain(("*",), (Constant(factor), tree))

    def _operand(self) -> Tree:
        if not (token := self._token):
            raise Unknown
        self._advance()
        if token["call"]:
            return Call(token["call"].upper().removeprefix("_XLFN."), self._list(")"))
        if token["sign"] == "(":
            trees = self._list(")")
            return trees[0] if len(trees) == 1 else Call("UNION", trees)
        if token["sign"] == "{":
            rows = [Call("ROW OF", self._list())]
            while self._skips(";"):
                rows.append(Call("ROW OF", self._list()))
            if self._skips("}"):
                return Call("ROWS OF", tuple(rows))
        return _leaf(token)


def _leaf(token: re.Match[str]) -> Tree:
    sheet = token["sheet"]
    if sheet and sheet[0] == "'":
        sheet = sheet[1:-1].replace("''", "'")
    if token["number"]:
        return Constant(exact_number(token["number"]))
    if token["text"]:
        return Constant(token["text"][1:-1].replace('""', '"'))
    if token["error"]:
        return Constant(Erroneous(token["error"]))
    if token["area"]:
        return _reference(sheet, token["area"].upper())
    if not token["name"]:
        raise Unknown
    if (name := token["name"].casefold()) in ("true", "false"):
        return Constant(name == "true")
    if not token["part"]:
        return Name(sheet, name, None)
    parts = re.findall(r"\[((?:'.|[^\[\]'])+)\]", token["part"].casefold())
    return Name(sheet, name, tuple(re.sub("'(.)", r"\1", part) for part in parts))


def _reference(sheet: str | None, text: str) -> Tree:
    edges = []
    first, _, last = text.partition(":")
    for corner, ends in ((first, (0, 0)), (last or first, (LAST_ROW, COLUMNS - 1))):
        letters, digits = _CORNER.findall(corner)[0]
        row = int(digits.lstrip("$")) - 1 if digits else ends[0]
        column = column_index(letters.lstrip("$")) if letters else ends[1]
        if not (0 <= row <= LAST_ROW and column < COLUMNS):
            return Name(sheet, text.casefold(), None)  # Such as XYZ1, beyond the last column.
        edges += [(row, digits[:1] in "$"), (column, letters[:1] in "$")]
    return Reference(sheet, tuple(edges))
