"""A known network, scattered over sheets in the ways that people lay one out."""

from itertools import chain, pairwise

import pwlgui
from pwlgui.model.curves.curve import Curve
from pwlgui.model.items import Arc, Node
from pwlgui.model.network import Network

_TOWNS = [
    "Alder",
    "Brook",
    "Cove",
    "Dell",
    "Elm",
    "Fen",
    "Glen",
    "Holt",
    "Ings",
    "Kiln",
    "Lark",
    "Moor",
    "Nook",
    "Oak",
    "Pike",
    "Reed",
]
_WORDS = {
    "supply": ["Supply", "Capacity", "Available", "Supply (t)", "Output", "Tonnage", "产量"],
    "demand": ["Demand", "Required", "Demand (t)", "Call-off", "Total demand", "销量"],
    "cost": ["Unit costs", "Cost per crate", "Freight ($/t)", "Shipping cost", "Table 1", ""],
    "plan": ["Plan", "Shipments", "Units shipped", "Solution", "Table 2", ""],
}
_ASIDES = [
    [["Distribution study, spring"]],
    [["Number of plants", 2], ["Number of shops", 3]],
    [["Total cost", 1234]],
    [["Prices were checked in March."], ["Ask the depot before you change them."]],
    [["Range name", "Cells"], ["UnitCost", "B2:D3"], ["Shipped", "B8:D9"]],
    [["Year", "Sales", "Staff"], [2021, 510, 12], [2022, 640, 14]],
]


class Scatter:
    """`sheets` maps a sheet's name to its rows, and `cost` is the optimum that they describe."""

    def __init__(self, rng):
        self.rng = rng
        self._make_network()
        self.as_list = rng.random() < 0.35 and self.style != "numbers"
        self.placed = set()
        blocks = self._arc_list() if self.as_list else self._matrices()
        blocks += self._amount_lists()
        blocks += rng.sample(_ASIDES, rng.randint(0, 3))
        if rng.random() < 0.6:
            rng.shuffle(blocks)
        count = rng.choice([1, 1, 1, 2, 3])
        parts = (blocks[at::count] for at in range(count))
        self.sheets = {f"Sheet{at}": self._page(own) for at, own in enumerate(parts, 1) if own}

    def _make_network(self):
        rng = self.rng
        sizes = [rng.randint(2, 4) for _ in range(rng.choice([2, 2, 3]))]
        self.style = rng.choice(["towns", "towns", "coded", "worded", "numbers"][: 7 - len(sizes)])
        towns = iter(rng.sample(_TOWNS, len(_TOWNS)))
        nouns = ["Plant", "Warehouse", "Customer"] if len(sizes) == 3 else ["Plant", "Customer"]
        self.nouns = nouns
        names = {
            "towns": lambda noun, at: next(towns),
            "coded": lambda noun, at: f"{noun[0]}{at}",
            "worded": lambda noun, at: f"{noun} {at}",
            "numbers": lambda noun, at: at,
        }[self.style]
        self.layers = [
            [(noun, names(noun, at + 1)) for at in range(size)]
            for noun, size in zip(nouns, sizes, strict=True)
        ]
        first, last = self.layers[0], self.layers[-1]
        self.amounts = {node: rng.randint(20, 60) for node in last}
        total = sum(self.amounts.values())
        cuts = [0, *sorted(rng.sample(range(5, total - 5), len(first) - 1)), total]
        self.amounts |= {node: b - a for node, (a, b) in zip(first, pairwise(cuts), strict=True)}
        self.costs = {
            (tail, head): rng.randint(1, 19)
            for tails, heads in pairwise(self.layers)
            for tail in tails
            for head in heads
        }
        supplies = {
            n: self.amounts.get(n, 0) * (-1 if n in last else 1) for n in chain(*self.layers)
        }
        network = Network.of(
            [Node(str(node), supply) for node, supply in supplies.items()],
            [Arc(str(p), *map(str, p), Curve((None,), (cost,))) for p, cost in self.costs.items()],
        )
        solution = pwlgui.solve(network)
        self.cost = solution.cost
        self.flows = {pair: int(solution.flows[str(pair)]) for pair in self.costs}

    def _role(self, layer):
        return {self.nouns[0]: "supply", self.nouns[-1]: "demand"}.get(layer[0][0])

    def _word(self, key):
        return self.rng.choice(_WORDS[key])

    def _arc_list(self):
        rng = self.rng
        ends = rng.choice([["From", "To"], ["Origin", "Destination"], ["Leaves", "Reaches"]])
        heading = [*ends, rng.choice(["Cost", "Unit cost ($)", "Rate"])]
        rows = [[tail[1], head[1], cost] for (tail, head), cost in self.costs.items()]
        further = [
            (["Flow"], lambda pair: [self.flows[pair]]),
            (["Ship", "", "Limit"], lambda pair: [self.flows[pair], "<=", 999]),
            (["Carrier"], lambda pair: [rng.choice(["own", "hired"])]),
        ]
        for headings, cells in rng.sample(further, rng.randint(0, 2)):
            heading += headings
            rows = [row + cells(pair) for row, pair in zip(rows, self.costs, strict=True)]
        if rng.random() < 0.2:
            rows.insert(rng.randrange(1, len(rows)), [])
        footer = rng.choice([[], [], [["Total cost", int(self.cost)]], [["Total", "", 99]]])
        return [[heading, *rows, *footer]]

    def _matrices(self):
        rng, blocks = self.rng, []
        has_plan = rng.random() < 0.6
        for tails, heads in pairwise(self.layers):
            down, across = (heads, tails) if rng.random() < 0.25 else (tails, heads)
            margins = rng.choice(
                ["costs", "plan", "both", "none"] if has_plan else ["costs", "none"]
            )
            blocks.append(self._matrix(down, across, "cost", margins in ("costs", "both")))
            if has_plan:
                blocks.append(self._matrix(down, across, "plan", margins in ("plan", "both")))
        return blocks

    def _matrix(self, down, across, subject, with_amounts):
        rng = self.rng
        state = rng.choice(["solved", "zeros", "blank"])
        values = self.costs if subject == "cost" else self.flows

        def cell(row, column):
            value = values.get((row, column), values.get((column, row)))
            return value if subject == "cost" or state == "solved" else 0

        inner = [[cell(row, column) for column in across] for row in down]
        shown = (
            [[""] * len(across)] * len(down) if subject == "plan" and state == "blank" else inner
        )
        corner = rng.choice(["", "", down[0][0], "From/To"])
        if self.style == "numbers" and down is self.layers[-1]:
            corner = down[0][0]  # Nothing else says that the customers stand in the rows.
        rows = [[corner, *(name for _, name in across)]]
        rows += [[name, *cells] for (_, name), cells in zip(down, shown, strict=True)]
        beside, below = [], []
        if subject == "plan" and (state == "blank" or rng.random() < 0.8):
            beside.append([rng.choice(["Total", "Sent", "Total out"]), *map(sum, inner)])
            below.append([rng.choice(["Total", "Received"]), *map(sum, zip(*inner, strict=True))])
        signed = bool(beside) and rng.random() < 0.7
        for layer, lines in ((down, beside), (across, below)):
            if with_amounts and (role := self._role(layer)):
                sign = rng.choice(["=", "<=" if role == "supply" else ">="])
                lines += [["", *[sign] * len(layer)]] * signed
                lines.append([self._word(role), *map(self.amounts.get, layer)])
                self.placed.add(role)
        if beside and rng.random() < 0.15:
            beside.insert(0, [""] * len(rows))
        rows = [row + [line[at] for line in beside] for at, row in enumerate(rows)] + below
        if subject == "cost" and rng.random() < 0.15:
            rows[1].append("<- check this")
        if rng.random() < 0.2:
            rows = [["", "", across[0][0] + "s"], *(["", *row] for row in rows)]
            rows[2][0] = down[0][0] + "s"
        caption = self._word(subject)
        return [[caption], *[[]] * rng.randint(0, 1), *rows] if caption else rows

    def _amount_lists(self):
        rng, blocks = self.rng, []
        first, last = self.layers[0], self.layers[-1]
        if not self.placed and self.style != "numbers" and rng.random() < 0.3:
            rows = [[node[1], self.amounts[node], ""] for node in first]
            rows += [[node[1], "", self.amounts[node]] for node in last]
            return [[["Node", "Supply", "Demand"], *rows]]
        for layer in (first, last):
            role = self._role(layer)
            if role in self.placed and rng.random() < 0.8:
                continue
            word, pairs = self._word(role), [[node[1], self.amounts[node]] for node in layer]
            forms = ["list", "list", "turned", "towns", "total", "bare"]
            form = rng.choice(forms[:3] if self.style == "numbers" else forms)
            rows = [[layer[0][0], word], *pairs]
            if form == "turned":
                rows = [list(line) for line in zip(*rows, strict=True)]
            elif form == "towns":
                cities = ["City", "Northby", "Southby", "Eastby", "Westby"]
                rows = [[row[0], city, row[1]] for row, city in zip(rows, cities, strict=False)]
            elif form == "total":
                rows.append(["Total", sum(amount for _, amount in pairs)])
            elif form == "bare":
                rows[0] = [word]
            blocks.append(rows)
        return blocks

    def _page(self, blocks):
        """Blocks in bands, side by side within a band."""
        rng, cells, top = self.rng, {}, self.rng.randint(0, 2)
        while blocks:
            count = rng.choice([1, 1, 2, 3])
            band, blocks, left, bottom = blocks[:count], blocks[count:], rng.randint(0, 1), top
            for block in band:
                start = top + rng.choice([0, 0, 0, 1, 2])
                for down, row in enumerate(block):
                    cells |= {(start + down, left + at): cell for at, cell in enumerate(row)}
                left += max(map(len, block)) + rng.randint(1, 2)
                bottom = max(bottom, start + len(block))
            top = bottom + rng.randint(1, 3)
        width = max(column for _, column in cells) + 1
        return [[cells.get((row, column), "") for column in range(width)] for row in range(top)]
