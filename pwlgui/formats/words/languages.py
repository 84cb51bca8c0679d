"""The words of every language, by concept. `english.py` explains the concepts and the notation.

A language lists only the concepts that it has words for.
"""

from pwlgui.formats.words.english import ENGLISH

GERMAN = {
    "yes": "wahr",
    "no": "falsch",
    "from": "von",
    "to": "nach",
    "cost": "kosten",
    "capacity": "kapazität",
    "supply": "angebot",
    "demand": "bedarf nachfrage",
    "table_supply": "vorrat",
    "make_cost": "produktionskosten",
    "price": "preis",
    "result": "summe gesamt gesamtkosten",
    "total_label": "summe",
    "cost_clue": "kosten",
    "assignment_clue": "zuordnung",
    "most_clue": "gewinn",
    "least_clue": "kosten",
    "period_clue": "periode monat woche",
    "cycle": "januar,februar,märz,april,mai,juni,juli,august,september,oktober,november,dezember",
}

SPANISH = {
    "from": "origen",
    "to": "destino",
    "table_supply": "oferta disponibilidad",
    "table_demand": "demanda",
    "assignment_clue": "asignaci",
}

FRENCH = {
    "from": "origine",
    "table_supply": "offre disponibilité",
    "table_demand": "demande besoins",
    "cost_clue": "coût",
    "assignment_clue": "affectation",
    "least_clue": "coût",
}

ITALIAN = {"table_supply": "offerta", "table_demand": "domanda"}

RUSSIAN = {"table_supply": "запасы", "table_demand": "потребности спрос", "result": "итого"}

CHINESE = {
    "unlimited": "无限 不限 无穷 无上限",
    "yes": "是",
    "no": "否",
    "sender": "源 产地",
    "receiver": "汇 销地",
    "from": "起点 始点 起始点 起始节点 发点 产地 源 从 出发地 弧尾",
    "to": "终点 终止节点 收点 销地 汇 到 目的地 弧头",
    "cost": "单位费用 单位成本 单位运价 斜率 费用 成本 运价 运费 单价 权重 距离",
    "capacity": "容量 上限 上界 最大流量",
    "lower": "下限 下界 最小流量",
    "breakpoint": "分段点 断点 分界点",
    "width": "段宽",
    "segment": "段 段号 分段",
    "id": "弧 编号",
    "two_way": "双向",
    "gain": "增益",
    "closed": "关闭",
    "commodity": "商品",
    "route_heading": "弧",
    "sum_heading": "合计 总计",
    "name": "节点 顶点 名称 城市",
    "supply": "供应 供应量 供给 供给量 产量",
    "demand": "需求 需求量 销量",
    "amount": "供需 供需量 净流量 数量",
    "kind": "类型",
    "x": "横坐标",
    "y": "纵坐标",
    "longitude": "经度",
    "latitude": "纬度",
    "table_supply": "库存 发量",
    "table_demand": "收量",
    "make_cost": "生产成本 单位生产成本",
    "price": "售价 价格",
    "penalty": "缺货成本 缺货罚金 罚金",
    "throughput": "吞吐量 中转能力",
    "handling": "中转费用 装卸费",
    "result": "总费用 总运费 总成本 合计 总计 运量 调运方案",
    "quantity": "数量",
    "order": "订单号",
    "total_label": "合计 总计",
    "cost_clue": "运价 运费 费用 成本",
    "profit_clue": "利润",
    "distance_heading_clue": "距离",
    "distance_title_clue": "距离",
    "limit_clue": "容量 上限",
    "score_clue": "最大化",
    "assignment_clue": "指派",
    "stock_clue": "库存",
    "goal_clue": "目标",
    "most_clue": "利润 最大",
    "least_clue": "费 成本 最小",
    "tonne": "吨",
    "period_clue": "时期 期 期间 周期 时段 时间 日期 月 月份 季度 周 年份",
    "delay_clue": "延迟 提前期",
    "storage_clue": "库存容量 库存上限 仓储容量",
    "holding_clue": "库存成本 存储费用?",
    "opening_clue": "期初库存 初始库存",
    "cycle": "一月,二月,三月,四月,五月,六月,七月,八月,九月,十月,十一月,十二月 春,夏,秋,冬 "
    "春季,夏季,秋季,冬季 一季度,二季度,三季度,四季度 第一季度,第二季度,第三季度,第四季度",
    "before_count": "第",
    "closes_count": "期 周 天 月",
    "after_count": "月 年 期 周 时",
}

LANGUAGES = (ENGLISH, GERMAN, SPANISH, FRENCH, ITALIAN, RUSSIAN, CHINESE)
"""Where two columns have the same role, the one in the earlier language gets it."""
