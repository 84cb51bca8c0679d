"""What a column is for, going by its heading."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from unicodedata import normalize

from pwlgui.formats.flat import AMOUNT_KEYS, BY_PERIOD, PERIOD, PERIOD_NUMBER, keys_of
from pwlgui.model.fields import ARC_FIELDS, NODE_FIELDS, values_of
from pwlgui.model.text import mark

UNUSED = ""
EXTRA = "extra:"
"""In front of an exported heading that must not be taken for a role when it is read back."""
FIELD = "field"
"""The role of all columns that are headed with one of the `FIELD_KEYS`."""

_WITH_OWN_ROLES = ("supply", "position", "curve", "closed", "bend", "label")
FIELD_KEYS = {
    kind: {key: f for f in values_of(fields) if f.name not in _WITH_OWN_ROLES for key in keys_of(f)}
    for kind, fields in (("nodes", NODE_FIELDS), ("arcs", ARC_FIELDS))
}
STORAGE_ROLES = {
    "storage": mark("Storage capacity"),
    "holding": mark("Holding cost"),
    "opening": mark("Opening stock"),
}
_EITHER = {PERIOD: mark("Period"), FIELD: mark("As its heading says")}

ARC_ROLES = {
    "from": mark("From"),
    "to": mark("To"),
    "cost": mark("Cost per unit"),
    "capacity": mark("Capacity"),
    "lower": mark("Lower bound"),
    "breakpoint": mark("Breakpoint"),
    "width": mark("Segment width"),
    "segment": mark("Segment number"),
    "id": mark("Arc name"),
    "two_way": mark("Two-way"),
    "directed": mark("Directed"),
    "supply": mark("Supply of From"),
    "demand": mark("Demand of To"),
    "closed": mark("Closed"),
    "open": mark("In use"),
    "gain": mark("Gain (must be 1)"),
    "commodity": mark("Commodity"),
    "bend": mark("Bend"),
    "label_x": mark("Label x"),
    "label_y": mark("Label y"),
    "delay": mark("Delay"),
    **_EITHER,
}
NODE_ROLES = {
    "name": mark("Node name"),
    "supply": mark("Supply"),
    "demand": mark("Demand"),
    "amount": mark("Supply or demand"),
    "kind": mark("Source or sink"),
    "sign": mark("At most or at least"),
    "capacity": mark("Capacity"),
    "make_cost": mark("Production cost"),
    "price": mark("Selling price"),
    "penalty": mark("Shortage penalty"),
    "throughput": mark("Throughput limit"),
    "handling": mark("Handling cost"),
    **STORAGE_ROLES,
    "x": mark("Position x"),
    "y": mark("Position y"),
    "longitude": mark("Longitude"),
    "latitude": mark("Latitude"),
    "closed": mark("Closed"),
    "commodity": mark("Commodity"),
    "balance_mode": mark("Balance mode"),
    **_EITHER,
}
NODE_NUMBERS = (
    "supply",
    "demand",
    "capacity",
    "make_cost",
    "price",
    "penalty",
    "throughput",
    "handling",
)
"""Roles that a matrix's margins may have too."""
MATRIX_ROLES = {
    "name": mark("Node name"),
    "place": mark("Node"),
    **{role: NODE_ROLES[role] for role in (*NODE_NUMBERS, "sign")},
}
DIRECTION_HEADINGS = ("type", "directed", "isdirected", "oneway")
OPEN_HEADINGS = ("active", "isactive", "enabled", "open", "inuse", "allowed", "available", "status")
PROFIT = re.compile(r"profit|\bmargins?\b|contribution|revenue|利润", re.IGNORECASE)
STAND_IN = re.compile("dist|length|miles|km|time|距离", re.IGNORECASE)
"""Headings that are read as the cost only for want of a better one."""
PER_SEGMENT = ("cost", "capacity", "breakpoint", "width")
"""Roles that several numbered columns may share."""
VARYING_ROLES = frozenset((*NODE_NUMBERS, "amount", "storage", "holding", "cost", "lower"))
"""Roles that may have a column for each period."""

# Spellings without blanks or punctuation. Of two columns with one role, the earlier spelling wins.
_TAILS = (
    "from source tail origin start src i u node1 plant supplier factory warehouse sender "
    "bus0 init orig shipfrom von origen origine "
    "起点 始点 起始点 起始节点 发点 产地 源 从 出发地 弧尾"
)
_HEADS = (
    "to target head destination end dest dst tgt j v node2 market customer sink store receiver "
    "bus1 term shipto nach destino 终点 终止节点 收点 销地 汇 到 目的地 弧头"
)
_COMMON = {"closed": "closed 关闭", "commodity": "commodity commodities product 商品"}
_ARC_SPELLINGS = {
    "from": _TAILS,
    "to": _HEADS,
    "cost": (
        "slopes totalcostperunit totalunitcost costperunit "
        "costsperunit unitcost unitcosts slope costs cost marginalcost "
        "unitprice price prices rate rates tariff freight weight distance dist length miles km "
        "traveltime time c kosten "
        "单位费用 单位成本 单位运价 斜率 费用 成本 运价 运费 单价 权重 距离"
    ),
    "capacity": (
        "capacity capacities cap caps upperbound upper ub maxflow max maximum limit upperlimit "
        "maxflows maxcapacity kapazität 容量 上限 上界 最大流量"
    ),
    "lower": (
        "lower lowerbound low lb minflow min minimum lowerlimit mincapacity 下限 下界 最小流量"
    ),
    "breakpoint": "breakpoints breakpoint breaks break bp upto cumulative 分段点 断点 分界点",
    "width": "segmentwidths segmentwidth widths blocksize segmentsize 段宽",
    "segment": "segment seg segmentnumber segmentno segmentindex k piece tier block 段 段号 分段",
    "id": "arcid edgeid linkid id arc edge link arcname name 弧 编号",
    "two_way": "twoway bidirectional undirected 双向",
    "gain": "amplitude gain multiplier gainfactor efficiency 增益",
    "bend": "bend",
    "label_x": "labelx",
    "label_y": "labely",
    **_COMMON,
}
_NODE_SPELLINGS = {
    "name": (
        "node nodeid id name nodename nodes vertex label city location site place bus "
        f"节点 顶点 名称 城市 {_TAILS} {_HEADS}"
    ),
    "supply": (
        "supply supplies netsupply production available availability stock angebot "
        "供应 供应量 供给 供给量 产量 capacity cap"
    ),
    "demand": (
        "demand demands netdemand requirement requirements required need consumption load "
        "bedarf nachfrage 需求 需求量 销量"
    ),
    "amount": (
        "imbalance supplydemand demandsupply supplyordemand balance netflow net b amount "
        "quantity qty inflow divergence rhs 供需 供需量 净流量 数量"
    ),
    "kind": "type kind role nodetype 类型",
    "x": "x posx xpos xcoord coordx xcoordinate positionx xposition 横坐标",
    "y": "y posy ypos ycoord coordy ycoordinate positiony yposition 纵坐标",
    "longitude": "longitude lon lng long easting 经度",
    "latitude": "latitude lat northing 纬度",
    "balance_mode": "balancemode",
    **_COMMON,
}
# Only in tables: in a graph these words are often something else, such as our own `price`.
_NODE_COSTS = {
    "make_cost": "production productions manufacturing make purchase purchasing procurement "
    "variable operating generation supply marginal",
    "handling": "handling throughput transshipment transhipment transfer processing",
    "penalty": "shortage unmet stockout shortfall",
}
_NODE_PHRASES = {
    "make_cost": "cost unitcost costperunit 生产成本 单位生产成本 produktionskosten",
    "price": "price sellingprice salesprice saleprice sellprice unitprice marketprice revenue "
    "unitrevenue 售价 价格 preis",
    "penalty": "penalty 缺货成本 缺货罚金 罚金",
    "throughput": "throughput maxthroughput maximumthroughput throughputlimit throughputcapacity "
    "handlingcapacity 吞吐量 中转能力",
    "handling": "handling 中转费用 装卸费",
}
_AMOUNT_PHRASES = {
    **dict.fromkeys(("output", "onhand", "inventory", "oferta", "offre", "库存", "发量"), "supply"),
    **dict.fromkeys(("orders", "order", "ordered", "needed", "needs", "demanda", "收量"), "demand"),
    **dict.fromkeys(("vorrat", "disponibilité", "disponibilidad", "offerta", "запасы"), "supply"),
    **dict.fromkeys(("demande", "besoins", "domanda", "потребности", "спрос"), "demand"),
}
_SIGNED = re.compile(
    r"(?P<supply>supply\W*\+|\+\W*supply|required net outflow)|demand\W*\+|\+\W*demand"
    r"|required net inflow|(?P<other_demand>negative\W+(?:is\W+|for\W+)?demand)",
    re.IGNORECASE,
)
_PLACE_WORDS = {"depot", "mill", "shop", "region", "hub", "dc", "facility"}
_PLAIN_ENDS = {"from", "to", "source", "target", "tail", "head", "start", "end", "i", "j", "u", "v"}
_RESULT_WORDS = {
    *("total", "totals", "sum", "summe", "objective", "flow", "flows", "ship", "shipped", "sent"),
    *("shipment", "shipments", "received", "delivered", "used", "unused", "met", "slack", "plan"),
    *("outflow", "inflow", "solution", "allocation", "allocated", "decision", "decisions"),
    *("gesamt", "gesamtkosten", "итого", "总费用", "总运费", "总成本"),
    *("remaining", "satisfied", "optimal", "合计", "总计", "运量", "调运方案"),
}
_NUMBERED_ONLY = {"a": "breakpoint", "b": "breakpoint", "s": "cost", "width": "width"}
_FILLERS = {"node", "id", "name", "no", "city", "site", "location", "bus", "vertex", "code"}
# Words that give a longer heading away, and words that make it something else after all.
_UNITS = {"t", "ton", "tons", "tonnes", "kg", "units", "qty", "quantity", "volume", "mw", "load"}
_UNITS |= {"pallets", "cases", "boxes", "crates", "containers", "teu", "trucks", "loads", "pieces"}
_UNITS |= {"litres", "liters", "gallons", "barrels", "lbs", "mwh", "kwh", "passengers", "vehicles"}
_PER_UNIT = {"rate", "freight", "tariff"}
_TELLING = {"cost", "price", "capacity", "supply", "demand", "breakpoint", "slope"}
_MISLEADING = {"total", "fixed", "flow", "min", "minimum", "lower", "used", "value", "shadow"}


def _ranked(spellings: Mapping[str, str]) -> dict[str, tuple[str, int]]:
    return {
        word: (role, rank)
        for role, words in spellings.items()
        for rank, word in enumerate(words.split())
    }


_KNOWN = {"arcs": _ranked(_ARC_SPELLINGS), "nodes": _ranked(_NODE_SPELLINGS)}


def words_of(heading: str) -> list[str]:
    """`Unit cost ($/t)` and `unitCost` both give `unit`, `cost`."""
    text = re.sub(
        r"[(\[][^)\]]*[^\d)\]][)\]]|[(\[]\D[^)\]]*[)\]]", " ", normalize("NFKC", heading[:100])
    )
    return re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def field_key(heading: str) -> str:
    return heading.strip().casefold().replace(" ", "_")


def is_plural(heading: str) -> bool:
    return "".join(words_of(heading)).endswith(("s", "ies")) and "mile" not in heading.lower()


def number_in(heading: str) -> int | None:
    return next((int(word) for word in words_of(heading) if word.isdecimal()), None)


@lru_cache(4096)
def _meaning(heading: str, kind: str) -> tuple[str, int, int | None]:
    """The role, how far down its list the spelling is, and the column's segment number."""
    if heading.startswith(EXTRA):
        return UNUSED, 0, None
    if field_key(heading) in FIELD_KEYS[kind]:
        return FIELD, 0, None
    known, words = _KNOWN[kind], words_of(heading)
    if found := known.get("".join(words)):
        return *found, None
    number = number_in(heading)
    if kind == "arcs" and number is not None:
        stem = "".join(
            w for w in words if not w.isdecimal() and w not in ("seg", "segment", "tier")
        )
        role, rank = known.get(stem) or (_NUMBERED_ONLY.get(stem, UNUSED), 50)
        if role in PER_SEGMENT:
            return role, rank, number
    if found := known.get("".join(word for word in words if word not in _FILLERS)):
        return found[0], found[1] + 100, None
    if len(words) == 2 and words[0] in ("from", "to") and words[0] in known:
        return known[words[0]][0], 200, None
    telling = {known[word][0] for word in words if word in _TELLING and word in known}
    if len(telling) == 1 and _MISLEADING.isdisjoint(words) and len(words) <= 5:
        return telling.pop(), 10, None
    plain = [word for word in words if word not in _UNITS and word != "per"]
    role, rank = known.get("".join(plain), (UNUSED, 0))
    if kind == "arcs" and (role in ("capacity", "lower", "breakpoint") or _PER_UNIT & {*plain}):
        return role, rank + 10, None
    return UNUSED, 0, None


def role_of(heading: str, kind: str) -> str:
    return _meaning(heading, kind)[0]


@lru_cache(4096)
def node_number_role(heading: str) -> str:
    """Which of `NODE_NUMBERS` a table's column or row is, as `Total demand` or `Penalty` are."""
    words = [word for word in words_of(heading) if word != "total"]
    if heading.startswith(EXTRA) or any(map(str.isdigit, words)) or "fixed" in words:
        return UNUSED
    if signed := _SIGNED.search(heading):
        return "supply" if signed["supply"] or signed["other_demand"] else "demand"
    if "total" not in heading.lower() and not {"row", "column"} & set(words):
        stem = words[: words.index("per")] if "per" in words else words
        for role, phrases in _NODE_PHRASES.items():
            if "".join(stem) in phrases.split() or (role == "penalty" and role in stem):
                return role
        if {"cost", "costs", "price", "fee", "charge", "rate"} & set(words):
            kinds = (role for role, own in _NODE_COSTS.items() if set(own.split()) & set(words))
            if found := next(kinds, UNUSED):
                return found
    role = _AMOUNT_PHRASES.get("".join(words)) or role_of(" ".join(words), "nodes")
    if (
        role not in ("supply", "demand")
        or {"cost", "price"} & set(words)
        or _RESULT_WORDS & {*words}
    ):
        return UNUSED
    return "capacity" if role == "supply" and {"capacity", "cap"} & set(words) else role


def is_result(heading: str) -> bool:
    """Whether a label speaks of something worked out from the data, such as a total or a plan."""
    return not _RESULT_WORDS.isdisjoint(words_of(heading))


def is_name_heading(heading: str) -> bool:
    return role_of(heading, "nodes") == "name" or not _PLACE_WORDS.isdisjoint(words_of(heading))


def noun_of(heading: str) -> str:
    """The kind of place that a column names: `plant` for `From plant no.`, and none for `To`."""
    words = [w for w in words_of(heading) if w not in _PLAIN_ENDS | _FILLERS | {"number", "nr"}]
    return words[0].removesuffix("s") if len(words) == 1 else ""


def guess_roles(headings: Sequence[str], kind: str) -> tuple[str, ...]:
    """Each role goes to its best column, or to all of a series such as `cost1`, `cost2`."""
    meanings = [_meaning(heading, kind) for heading in headings]
    roles = [UNUSED] * len(headings)
    for role in {role for role, _, _ in meanings} - {UNUSED}:
        rivals = [(rank, at, n) for at, (own, rank, n) in enumerate(meanings) if own == role]
        firsts = [rank for rank, _, number in rivals if number in (0, 1)]
        series = [at for rank, at, n in rivals if n is not None and firsts and rank == min(firsts)]
        series = [at for _, at, _ in rivals] if role == FIELD else series
        for at in series or [min(rivals)[1]]:
            roles[at] = role
    return tuple(roles)


def is_answer(heading: str) -> bool:
    """Whether a column is one of those that an export fills with the answer."""
    exactly = ("price", *AMOUNT_KEYS.values())
    return field_key(heading) in ("flow", "total_cost", "sent") or heading in exactly


def attribute_heading(key: str, kind: str, beside_costs: bool = False) -> str:
    """The heading under which an attribute is read back as just that.

    `beside_costs`, a distance needs no guard, since the column of costs wins over it.
    """
    if beside_costs and STAND_IN.match(key) and guess_roles(("costs", key), kind) == ("cost", ""):
        return key.strip()
    telling = role_of(key, kind) or node_number_role(key) or is_answer(key) or key.startswith(EXTRA)
    telling = telling or key in (PERIOD, PERIOD_NUMBER) or key.endswith(BY_PERIOD)
    direction = "".join(words_of(key)) in (*DIRECTION_HEADINGS, *OPEN_HEADINGS)
    return EXTRA + key if telling or direction or key != key.strip() else key
