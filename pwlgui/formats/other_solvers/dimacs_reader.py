"""Reading DIMACS minimum-cost flow and assignment files."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from pwlgui.formats.batches import indexed_names, joined_curves, joined_rows
from pwlgui.formats.exchange import Opened, ReadOptions
from pwlgui.formats.files.source import decode, line_place
from pwlgui.formats.number_text import BadValue, parse_column
from pwlgui.model import limits
from pwlgui.model.curves.curve_columns import Curves
from pwlgui.model.errors import InputError
from pwlgui.model.items import Arcs, Nodes
from pwlgui.model.network import Network
from pwlgui.model.text import mark, quoted, tr
from pwlgui.model.values.decimals import Decimals, Rows
from pwlgui.model.values.names import Names
from pwlgui.model.values.numbers import Number, parse
from pwlgui.model.watch import Watch

_PIECE = 1 << 17
_OTHER_PROBLEMS = {
    "max": mark(
        "this is a maximum-flow problem (p max), with no costs or supplies; p min is needed"
    ),
    "sp": mark("this is a shortest-path problem (p sp); p min is needed"),
}


@dataclass
class _Problem:
    assignment: bool = False
    node_count: int = -1
    arc_count: int = 0
    arcs_seen: int = 0
    supply: dict[int, Number] = field(default_factory=dict)
    tails: list[Rows] = field(default_factory=list)
    heads: list[Rows] = field(default_factory=list)
    curves: list[Curves] = field(default_factory=list)

    def take_lines(self, lines: list[str], first_number: int) -> None:
        arcs, numbers = [], []
        for number, line in enumerate(lines, first_number):
            words = line.split()
            if len(words) == 6 - 2 * self.assignment and words[0] in "aA" and self.node_count >= 0:
                arcs.append([*words[:3], "0", "1", words[3]] if self.assignment else words)
                numbers.append(number)
            elif words and words[0][0] not in "cC\x1a":
                try:
                    self._take_other(words)
                except InputError as error:
                    raise error.at(line_place(number)) from None
        try:
            if arcs:
                self._take_arcs(arcs)
        except BadValue as error:
            raise error.at(line_place(numbers[error.index])) from None

    def _take_other(self, words: list[str]) -> None:
        kind = words[0].lower()
        if kind == "p":
            self._take_sizes(words)
        elif kind not in ("n", "a"):
            raise InputError(
                tr("a line must start with c, p, n or a, not {word}", word=quoted(kind))
            )
        elif self.node_count < 0:
            raise InputError(tr("the line “p min NODES ARCS” must come first"))
        elif self.assignment and (kind == "a" or len(words) != 2):
            raise InputError(tr("an assignment has the lines “n NODE” and “a FROM TO COST”"))
        elif kind == "a":
            raise InputError(tr("an arc line reads “a FROM TO LOWER CAPACITY COST”"))
        elif len(words) != 3 - self.assignment:
            raise InputError(tr("a node line reads “n NODE SUPPLY”"))
        else:
            row = int(self._rows(words[1:2])[0])
            if row in self.supply:
                raise InputError(tr("node {number} has a supply already", number=row + 1))
            self.supply[row] = 1 if self.assignment else parse(words[2])

    def _take_sizes(self, words: list[str]) -> None:
        if self.node_count >= 0:
            raise InputError(tr("there is a second p line"))
        if reason := _OTHER_PROBLEMS.get("".join(words[1:2]).lower()):
            raise InputError(tr(reason))
        if not re.fullmatch(r"p (?:min|asn) [0-9]{1,100} [0-9]{1,100}", " ".join(words).lower()):
            raise InputError(tr("the problem line reads “p min NODES ARCS”"))
        self.assignment = words[1].lower() == "asn"
        self.node_count, self.arc_count = int(words[2]), int(words[3])
        limits.check_counts(self.node_count, self.arc_count)

    def _rows(self, words: list[str]) -> Rows:
        numbers = parse_column(words)
        units = numbers.units.astype(object) if numbers.places else numbers.units
        scale = 10**numbers.places
        wrong = (units < scale) | (units > self.node_count * scale) | (units % scale != 0)
        for index in np.flatnonzero(wrong)[:1].tolist():
            message = tr(
                "there is no node {name}: the nodes are 1 to {count}",
                name=quoted(words[index]),
                count=self.node_count,
            )
            raise BadValue(message, index)
        return np.asarray(units - 1, np.int64)

    def _take_arcs(self, arcs: list[list[str]]) -> None:
        if self.arcs_seen + len(arcs) > self.arc_count:
            message = tr("the p line announces only {count} arcs", count=self.arc_count)
            raise BadValue(message, self.arc_count - self.arcs_seen)
        self.arcs_seen += len(arcs)
        _, tails, heads, lower, capacity, cost = map(list, zip(*arcs, strict=True))
        unlimited = np.array([text.lower() in ("-1", "inf") for text in capacity])
        for index in np.flatnonzero(unlimited):
            capacity[index] = "0"
        self.tails.append(self._rows(tails))
        self.heads.append(self._rows(heads))
        counts = np.ones(len(arcs), np.int64)
        curves = Curves(
            parse_column(lower), unlimited, counts, parse_column(capacity), parse_column(cost)
        )
        if (row := curves.first_invalid()) is not None:
            try:
                curves[row].require_rising()
            except InputError as error:
                raise BadValue(error, row) from None
        self.curves.append(curves)

    def network(self, watch: Watch) -> Network:
        if self.node_count < 0:
            raise InputError(tr("the line “p min NODES ARCS” is missing"))
        if self.arcs_seen < self.arc_count:
            raise InputError(
                tr(
                    "the p line announces {count} arcs, but the file ends after {seen}",
                    count=self.arc_count,
                    seen=self.arcs_seen,
                )
            )
        # In an assignment, every node without an n line waits for one unit.
        supply = Decimals(np.full(self.node_count, -int(self.assignment), np.int64)).put(
            np.fromiter(self.supply, np.int64), Decimals.of(list(self.supply.values()))
        )
        nodes = Nodes.plain(Names(str(row + 1) for row in range(self.node_count)), supply)
        ids = indexed_names((f"a{row + 1}" for row in range(self.arc_count)), watch)
        tails, heads = joined_rows(self.tails), joined_rows(self.heads)
        return Network.checked(nodes, Arcs.plain(ids, tails, heads, joined_curves(self.curves)))


def read(data: bytes, options: ReadOptions, watch: Watch) -> Opened:
    # Only comments can hold more than ASCII, so their encoding is of no interest.
    text = decode(data, options.encoding or "latin-1", [])
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    watch.begin(tr("Reading the file"), len(text))
    problem, start, number = _Problem(), 0, 1
    while start < len(text):
        watch.advance(start)
        stop = text.find("\n", start + _PIECE) % (len(text) + 1)
        lines = text[start:stop].split("\n")
        problem.take_lines(lines, number)
        start, number = stop + 1, number + len(lines)
    network = problem.network(watch)
    notes = []
    if network.arcs.curves.unlimited.any():
        notes.append(tr("A capacity of -1 or inf was read as unlimited."))
    if problem.assignment and 2 * len(problem.supply) != problem.node_count:
        network = replace(network, balance="max-flow")
        notes.append(tr("The two sides differ in size, so as many pairs as possible are made."))
    return Opened(network, notes=notes)
