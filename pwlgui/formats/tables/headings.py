"""What a column is for, going by its heading."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from unicodedata import normalize

from pwlgui.model.text import mark

UNUSED = ""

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
    "closed": mark("Closed"),
    "gain": mark("Gain (must be 1)"),
    "commodity": mark("Commodity"),
    "bend": mark("Bend"),
    "label_x": mark("Label x"),
    "label_y": mark("Label y"),
}
NODE_ROLES = {
    "name": mark("Node name"),
    "supply": mark("Supply"),
    "demand": mark("Demand"),
    "amount": mark("Supply or demand"),
    "kind": mark("Source or sink"),
    "x": mark("Position x"),
    "y": mark("Position y"),
    "longitude": mark("Longitude"),
    "latitude": mark("Latitude"),
    "closed": mark("Closed"),
    "commodity": mark("Commodity"),
    "balance_mode": mark("Balance mode"),
}
PER_SEGMENT = ("cost", "capacity", "breakpoint", "width")
"""Roles that several numbered columns may share."""

# Spellings without blanks or punctuation. Of two columns with one role, the earlier spelling wins.
_TAILS = (
    "from source tail origin start src i u node1 plant supplier factory warehouse sender "
    "bus0 init orig von 起点 始点 起始点 起始节点 发点 产地 源 从 出发地 弧尾"
)
_HEADS = (
    "to target head destination end dest dst tgt j v node2 market customer sink store receiver "
    "bus1 term nach 终点 终止节点 收点 销地 汇 到 目的地 弧头"
)
_COMMON = {"closed": "closed 关闭", "commodity": "commodity commodities product 商品"}
_ARC_SPELLINGS = {
    "from": _TAILS,
    "to": _HEADS,
    "cost": (
        "slopes costperunit costsperunit unitcost unitcosts slope costs cost marginalcost "
        "unitprice price prices rate rates tariff freight weight distance dist length miles km "
        "traveltime time c kosten "
        "单位费用 单位成本 单位运价 斜率 费用 成本 运价 运费 单价 权重 距离"
    ),
    "capacity": (
        "capacity capacities cap caps upperbound upper ub maxflow max maximum limit upperlimit "
        "maxcapacity kapazität 容量 上限 上界 最大流量"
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
_NUMBERED_ONLY = {"a": "breakpoint", "b": "breakpoint", "s": "cost", "width": "width"}
_FILLERS = {"node", "id", "name", "no", "city", "site", "location", "bus", "vertex", "code"}
# Words that give a longer heading away, and words that make it something else after all.
_UNITS = {"t", "ton", "tons", "tonnes", "kg", "units", "qty", "quantity", "volume", "mw"}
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


def is_plural(heading: str) -> bool:
    return "".join(words_of(heading)).endswith(("s", "ies")) and "mile" not in heading.lower()


def number_in(heading: str) -> int | None:
    return next((int(word) for word in words_of(heading) if word.isdecimal()), None)


@lru_cache(4096)
def _meaning(heading: str, kind: str) -> tuple[str, int, int | None]:
    """The role, how far down its list the spelling is, and the column's segment number."""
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


def guess_roles(headings: Sequence[str], kind: str) -> tuple[str, ...]:
    """Each role goes to its best column, or to all of a series such as `cost1`, `cost2`."""
    meanings = [_meaning(heading, kind) for heading in headings]
    roles = [UNUSED] * len(headings)
    for role in {role for role, _, _ in meanings} - {UNUSED}:
        rivals = [(rank, at, n) for at, (own, rank, n) in enumerate(meanings) if own == role]
        firsts = [rank for rank, _, number in rivals if number in (0, 1)]
        series = [at for rank, at, n in rivals if n is not None and firsts and rank == min(firsts)]
        for at in series or [min(rivals)[1]]:
            roles[at] = role
    return tuple(roles)
