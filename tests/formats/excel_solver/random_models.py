"""Random models with switches and yields, each as a workbook and as HiGHS solves it directly."""

from fractions import Fraction

import highspy
from openpyxl.utils import get_column_letter

from tests.formats.excel_solver.solver_books import model

YIELDS = [Fraction(each) for each in ("0.9", "0.8", "1.05", "2", "1/3", "10/9", "1")]
TURNED = {"<=": ">=", "=": "=", ">=": "<="}


class Model:
    """Columns are numbers. A row is (weights by column, relation, limit).

    `stocks` has the formula, as weights and a constant, of each column that Solver does not change.
    """

    def __init__(self, rng, has_yields):
        self.rng, self.has_yields = rng, has_yields
        self.costs, self.rows, self.switches, self.whole = [], [], [], []
        self.stocks = {}
        self.constant = rng.choice([0, 0, 0, 7])

    def column(self, cost):
        self.costs.append(cost)
        return len(self.costs) - 1

    def columns(self, count, least=1):
        return [self.column(self.rng.randint(least, 9)) for _ in range(count)]

    def arriving(self, flows):
        return {flow: self.rng.choice(YIELDS) if self.has_yields else 1 for flow in flows}

    def switch(self, *limits, least=None):
        """Each of the `limits`, and the `least`, is a sum with its amount when switched on."""
        rng, rows = self.rng, [(terms, "<=", most) for terms, most in limits]
        is_inverted, charge = rng.random() < 0.15, rng.choice([0, 5, 20, 60])
        self.switches.append(cell := self.column(-charge if is_inverted else charge))
        for terms, relation, amount in rows + ([(least[0], ">=", least[1])] if least else []):
            weight = amount if is_inverted else -amount
            self.rows.append((terms | {cell: weight}, relation, amount * is_inverted))
        if rng.random() < 0.15:
            self.rows.append(({cell: 1}, "=", rng.randrange(2)))

    def site(self, terms, strong, most):
        rng = self.rng
        least = (terms, rng.choice([4, 12, 7.5])) if rng.random() < 0.3 else None
        each = [({flow: 1}, limit) for flow, limit in zip(terms, strong, strict=True)]
        style = rng.choice(["sum", "strong", "both", "apart"])
        if style == "apart":
            self.rows.append((terms, "<=", most))
        total = [(terms, most)] if style in ("sum", "both") else []
        self.switch(*total, *(each if style != "sum" else []), least=least)

    def best(self):
        """The least total, or `None`."""
        oracle = highspy.Highs()
        oracle.silent()
        for option, value in {"threads": 1, "mip_rel_gap": 0.0, "presolve": "off"}.items():
            oracle.setOptionValue(option, value)
        for column, cost in enumerate(self.costs):
            oracle.addVariable(0, 1 if column in self.switches else highspy.kHighsInf, cost)
            if column in self.switches + self.whole:
                oracle.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        carried = [(terms | {c: -1}, "=", -start) for c, (terms, start) in self.stocks.items()]
        for terms, relation, limit in self.rows + carried:
            low, high = -1e30 if relation == "<=" else limit, 1e30 if relation == ">=" else limit
            oracle.addRow(low, high, len(terms), list(terms), list(map(float, terms.values())))
        oracle.run()
        is_solved = oracle.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return oracle.getObjectiveValue() + self.constant if is_solved else None

    def book(self):
        """With the changing cells in a column or a row, and each constraint arranged anyhow."""
        rng, count = self.rng, len(self.costs)
        line = [f"F{at + 1}" for at in range(count)]
        if rng.random() < 0.5:
            line = [f"{get_column_letter(at + 6)}1" for at in range(count)]
        names = rng.sample(line, count) if rng.random() < 0.3 else line

        def formula(terms, constant=0):
            return "=" + "+".join([*(f"({k})*{names[c]}" for c, k in terms.items()), f"{constant}"])

        cells = dict.fromkeys(names, 0) | {names[c]: formula(*f) for c, f in self.stocks.items()}
        rules = [f"{names[column]} >= 0" for column in self.stocks]
        changing = ",".join(name for name in line if cells[name] == 0)
        for at, (terms, relation, limit) in enumerate(rng.sample(self.rows, len(self.rows)), 2):
            scale = rng.choice([1, 1, 1, -1, 2])
            relation = relation if scale > 0 else TURNED[relation]
            moved = [c for c in terms if terms[c] < 0 and rng.random() < 0.5]
            shift = rng.choice([0, limit * scale])
            left = {c: k * scale for c, k in terms.items() if c not in moved}
            cells[f"A{at}"] = formula(left, -shift)
            cells[f"C{at}"] = formula({c: -terms[c] * scale for c in moved}, limit * scale - shift)
            rules.append(rng.choice([f"A{at} {relation} C{at}", f"C{at} {TURNED[relation]} A{at}"]))
        for column in self.switches:
            name = names[column]
            rules += rng.choice([[f"{name} bin"], [f"{name} int", f"{name} <= 1"]])
        rules += [f"{names[column]} int" for column in self.whole]
        sign = rng.choice([1, -1])
        total = {column: sign * cost for column, cost in enumerate(self.costs)}
        cells["A1"] = formula(total, sign * self.constant)
        return model([], changing, "A1", *rules, cells=cells, maximise=sign < 0)


def _table(sheet, height, needs):
    """Flows from each row to each need, which is met or else sold at a profit."""
    relation = sheet.rng.choice(["=", ">=", "<="])
    table = [sheet.columns(len(needs), -9 if relation == "<=" else 1) for _ in range(height)]
    for flows, need in zip(zip(*table, strict=True), needs, strict=True):
        sheet.rows.append((sheet.arriving(flows), relation, need))
    return table


def _needs(rng):
    return [rng.randint(2, 12) for _ in range(rng.randint(2, 4))]


def sites(sheet):
    for flows in _table(sheet, sheet.rng.randint(2, 3), needs := _needs(sheet.rng)):
        sheet.site(dict.fromkeys(flows, 1), needs, sheet.rng.randint(12, 40))


def shares(sheet):
    rng, needs = sheet.rng, _needs(sheet.rng)
    is_priced_by_unit, is_limited = rng.random() < 0.5, rng.random() < 0.7
    table = [
        [sheet.column(rng.randint(1, 9) * (need if is_priced_by_unit else 5)) for need in needs]
        for _ in range(3)
    ]
    sheet.rows += [(dict.fromkeys(flows, 1), "=", 1) for flows in zip(*table, strict=True)]
    for flows in table:
        weights = dict(zip(flows, needs if is_limited else [1] * len(needs), strict=True))
        sheet.site(weights, [1] * len(needs), rng.randint(12, 30))


def warehouses(sheet):
    rng, needs = sheet.rng, _needs(sheet.rng)
    inward = [sheet.columns(2) for _ in range(2)]
    for flows in zip(*inward, strict=True):
        sheet.rows.append((dict.fromkeys(flows, 1), "<=", rng.randint(15, 50)))
    for into, out in zip(inward, _table(sheet, 2, needs), strict=True):
        sides = sheet.arriving(into), dict.fromkeys(out, 1)
        relation, stock = rng.choice(["=", "=", ">="]), rng.choice([0, 0, 0, 3, -3])
        sheet.rows.append((sides[0] | dict.fromkeys(out, -1), relation, stock))
        if relation == "=" and not stock and rng.random() < 0.3:
            sheet.switch((sides[0], 30), (sides[1], 25))
        else:
            side = rng.choice(sides)
            sheet.site(side, [20] * len(side), rng.randint(15, 40))


def routes(sheet):
    rng = sheet.rng
    for flows in _table(sheet, 2, _needs(rng)):
        sheet.rows.append((dict.fromkeys(flows, 1), "<=", rng.randint(15, 40)))
        for flow in flows:
            sheet.switch(
                ({flow: 1}, rng.choice([8, 1000])), least=rng.choice([None, ({flow: 1}, 5)])
            )


def lots(sheet):
    rng, before, is_carried = sheet.rng, {}, sheet.rng.random() < 0.5
    for need in _needs(rng):
        made, kept = sheet.column(rng.randint(3, 9)), sheet.column(1)
        if is_carried:
            sheet.stocks[kept] = before | sheet.arriving([made]), -need
        else:
            sheet.rows.append((before | sheet.arriving([made]) | {kept: -1}, "=", need))
        sheet.switch(({made: 1}, rng.choice([15, 99])), least=rng.choice([None, ({made: 1}, 9)]))
        before = sheet.arriving([kept])


def savings(sheet):
    """Cash is carried by formulas, and a bond pays out two years after it is bought."""
    rng, due = sheet.rng, [{sheet.column(1): 1}, {}, {}, {}, {}, {}]
    for year in range(4):
        bond, cash = sheet.column(0), sheet.column(rng.randrange(2))
        sheet.stocks[cash] = due[year] | {bond: -1}, -rng.randint(2, 12)
        due[year + 1] |= sheet.arriving([cash])
        due[year + 2] |= sheet.arriving([bond])
        sheet.rows.append(({bond: 1}, "<=", 9))


def suppliers(sheet):
    rng, orders = sheet.rng, sheet.columns(4)
    sheet.rows.append((sheet.arriving(orders), rng.choice(["=", ">="]), rng.randint(10, 30)))
    for order in orders:
        sheet.switch(({order: 1}, rng.randint(8, 20)), least=({order: 1}, rng.randint(2, 9)))


def yields_alone(sheet):
    rng, size = sheet.rng, sheet.rng.randint(3, 5)
    balances = [{} for _ in range(size + 1)]
    for flow in sheet.columns(3 * size, -2):
        tail, head = rng.sample(balances, 2)
        tail[flow], head[flow] = -rng.choice([1, 1, 1, *YIELDS]), rng.choice(YIELDS)
        sheet.rows.append(({flow: 1}, "<=", 30))
    for terms in filter(None, balances[1:]):
        sheet.rows.append((terms, rng.choice(list(TURNED)), rng.randint(-9, 9)))


KINDS = [sites, shares, warehouses, routes, lots, savings, suppliers, yields_alone]


def random_model(rng, kind):
    kind(sheet := Model(rng, has_yields=rng.random() < 0.4))
    return sheet


def with_a_twist(sheet):
    """A change after which the model may be no network."""
    rng, columns = sheet.rng, range(len(sheet.costs))
    twist = rng.choice(["whole", "row", "switch", "weight", "limit", "relation", "cost"])
    terms, relation, limit = sheet.rows[at := rng.randrange(len(sheet.rows))]
    if twist == "whole":
        share = rng.choice([0.5, 1, 1])
        sheet.whole = [c for c in columns if rng.random() < share and c not in sheet.stocks]
    elif twist == "row":
        extra = {column: rng.choice([1, 1, -1, 3]) for column in rng.sample(columns, 2)}
        sheet.rows.append((extra, rng.choice(list(TURNED)), rng.choice([0, 1, 9])))
    elif twist == "switch":
        sheet.switch((dict.fromkeys(rng.sample(columns, rng.randint(1, 3)), 1), 9))
    elif twist == "weight":
        sheet.rows[at] = terms | {rng.choice(list(terms)): rng.choice([-2, 1, 5])}, relation, limit
    elif twist == "limit":
        sheet.rows[at] = terms, relation, limit + rng.choice([-3, 0.5, 3])
    elif twist == "relation":
        sheet.rows[at] = terms, rng.choice(list(TURNED)), limit
    else:
        sheet.costs[rng.choice(columns)] *= -1
    return sheet
