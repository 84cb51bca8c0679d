"""English. This table has every concept, and says what each is for.

Entries are parted by blanks, and `_` stands for a blank within one. They are in lower case. Those
of a concept that ends in `_clue` are regular expressions, and the others are whole words.
"""

ENGLISH = {
    # What a cell may hold in place of a number.
    "unlimited": "inf +inf infinity infinite unlimited none null",
    "no_route": "x m n/a na nan",
    "yes": "true yes y x closed",
    "no": "false no n open",
    "in_use": "open active include enabled",
    "not_in_use": "closed inactive exclude disabled",
    "directed": "directed",
    "undirected": "undirected mutual",
    # Kinds of node, in a cell or over a column of names.
    "sender": "source supply plant supplier origin factory producer",
    "receiver": "sink demand market customer destination store consumer client retailer shop",
    "other_place": "depot mill shop region hub dc facility",
    # Whole headings in a list of arcs, without blanks or punctuation. Where two columns have the
    # same role, the one with the earlier spelling gets it.
    "from": "from source tail origin start src i u node1 plant supplier factory warehouse sender "
    "bus0 init orig shipfrom exporter",
    "to": "to target head destination end dest dst tgt j v node2 market customer sink store "
    "receiver bus1 term shipto importer",
    "cost": "slopes totalcostperunit totalunitcost costperunit costsperunit unitcost unitcosts "
    "slope costs cost marginalcost unitprice price prices rate rates tariff freight",
    # These are the cost only where no column is headed as one, in any language.
    "cost_stand_in": "weight distance dist length miles km traveltime time c cij",
    "capacity": "capacity capacities cap caps upperbound upper ub maxflow max maximum limit "
    "upperlimit maxflows maxcapacity",
    "lower": "lower lowerbound low lb minflow min minimum lowerlimit mincapacity",
    "breakpoint": "breakpoints breakpoint breaks break bp upto cumulative",
    "width": "segmentwidths segmentwidth widths blocksize segmentsize",
    "segment": "segment seg segmentnumber segmentno segmentindex k piece tier block",
    "id": "arcid edgeid linkid id arc edge link arcname name",
    "two_way": "twoway bidirectional undirected",
    "gain": "amplitude gain multiplier gainfactor efficiency",
    "amplitude": "amplitude",
    "bend": "bend",
    "label_x": "labelx",
    "label_y": "labely",
    "closed": "closed",
    "commodity": "commodity commodities product",
    # Whole headings that count only if the cells under them fit.
    "direction_heading": "directed isdirected oneway",
    "type_heading": "type",
    "in_use_heading": "active isactive enabled open inuse allowed available",
    "status_heading": "status",
    "route_heading": "route routes lane arc arcs edge link leg fromto",
    "unit_heading": "currency curr uom unit unitofmeasure basis ratebasis rateunit",
    "sum_heading": "total sum",
    # Whole headings in a list of nodes. Those of `from` and `to` head names there too.
    "name": "node nodeid id name nodename nodes vertex label city location site place bus port",
    "supply": "supply supplies netsupply production available availability stock",
    "node_capacity": "capacity cap",
    "demand": "demand demands netdemand requirement requirements required need consumption load",
    "amount": "imbalance supplydemand demandsupply supplyordemand balance netflow net b amount "
    "quantity qty inflow divergence rhs bi",
    "kind": "type kind role nodetype",
    "x": "x posx xpos xcoord coordx xcoordinate positionx xposition",
    "y": "y posy ypos ycoord coordy ycoordinate positiony yposition",
    "longitude": "longitude lon lng long easting",
    "latitude": "latitude lat northing",
    "balance_mode": "balancemode",
    # The same, but only in tables: in a graph these often mean something else.
    "table_supply": "output onhand inventory",
    "table_demand": "orders order ordered needed needs",
    # These count only where a list has no other amounts, since a market may be called Export.
    "exports": "export exports",
    "imports": "import imports",
    "make_cost": "cost unitcost costperunit",
    "price": "price sellingprice salesprice saleprice sellprice unitprice marketprice revenue "
    "unitrevenue",
    "penalty": "penalty",
    "throughput": "throughput maxthroughput maximumthroughput throughputlimit throughputcapacity "
    "handlingcapacity",
    "handling": "handling",
    # A node's cost in two words, such as `Purchase price`: a `charge`, and what it is for.
    "charge": "cost costs price fee charge rate",
    "for_making": "production productions manufacturing make purchase purchasing procurement "
    "variable operating generation supply marginal",
    "for_handling": "handling throughput transshipment transhipment transfer processing",
    "for_shortage": "shortage unmet stockout shortfall",
    # Whole headings, without blanks or punctuation, that are read only if the user asks for it.
    "fixed_cost_clue": r"fixed \w*fixed\w*(cost|charge|fee)s? "
    "(open(ing)?|activation)(cost|fee)s?",
    "setup_clue": r"\w*(setup|startup|changeover|ordering)((cost|charge|fee)s?)? "
    "fixed(cost|charge|fee)s?per(period|hour|day|week|month|year)",
    "min_order_clue": "moq min(imum)?(order|lot|batch|shipment)(quantity|qty|size)?",
    "loss_clue": r"\w*(loss|losses|leak|leakage|seepage|evaporation|spoilage|shrinkage|wastage)"
    "(factor|rate|ratio|fraction|pct|percent|percentage)?(perperiod)?",
    "yield_clue": r"\w*(yield|efficiency)(factor|rate|ratio|pct|percent|percentage)?",
    # Headings that say which way their sign goes, as `Supply (+)` does.
    "plus_is_supply_clue": r"supply\W*\+ \+\W*supply required_net_outflow "
    r"negative\W+(?:is\W+|for\W+)?demand",
    "plus_is_demand_clue": r"demand\W*\+ \+\W*demand required_net_inflow",
    # Single words within a longer heading.
    "total": "total",
    "fixed": "fixed",
    "per": "per",
    "from_word": "from",
    "to_word": "to",
    "penalty_word": "penalty",
    "line": "row column",
    "money": "cost price",
    "segment_word": "seg segment tier",
    "filler": "node id name no city site location bus vertex code",
    "no_noun": "from to source target tail head start end i j u v number nr",
    "telling": "cost price capacity supply demand breakpoint slope",
    "misleading": "total fixed flow min minimum lower used value shadow",
    "rate": "rate freight tariff",
    "measure": "t ton tons tonnes kg units qty quantity volume mw load pallets cases boxes crates "
    "containers teu trucks loads pieces litres liters gallons barrels lbs mwh kwh passengers "
    "vehicles",
    "result": "total totals sum objective flow flows ship shipped sent shipment shipments received "
    "delivered used unused met slack plan outflow inflow solution allocation allocated decision "
    "decisions remaining satisfied optimal",
    "sensitivity": "reduced shadow",
    "size": "volume units tons tonnes pallets value",
    "quantity": "amount quantity qty",
    "order": "order invoice delivery",
    "making": "production supply manufacturing generation plant factory purchase",
    "further_cost": "cost costs rate toll tolls fee fees surcharge duty tariff",
    "limit": "max maximum min minimum limit capacity",
    "performer": "worker person employee machine swimmer agent operator crew",
    "task": "task tasks job jobs",
    "plural_ending": "s",
    # Words that rule out a guess: a heading with one is no cost, no amount, or no place.
    "never_cost": "profit revenue margin year date week month fixed id no amount quantity qty "
    "volume units tons tonnes count",
    "never_amount": "cost costs price fixed year id zip code population",
    "never_place": "cost costs fixed price remark remarks note notes comment",
    # Headings that mean a segment's number only if they are numbered, as `a1, s1, a2, s2` are.
    "numbered_breakpoint": "a b",
    "numbered_cost": "s",
    "numbered_width": "width",
    # Whole cells: the label of a total, and the upper half of a heading in two rows.
    "total_label": "total totals grand_total grand_totals subtotal subtotals sum",
    "qualifier": "fixed min min. minimum holding handling shortage",
    # Anywhere in a heading, a title or a label.
    "total_clue": "total",
    "from_clue": "from",
    "unit_clue": "unit",
    "percent_clue": "[%％] percent pct",
    "singular_clue": "mile",
    "cost_clue": r"cost freight \brates?\b tariff price [$€£¥]",
    "per_unit_clue": r"^per_\w+$ ^(?:[$€£¥]|USD|EUR|GBP)_?(?:/|per_)_?\w+$",
    "per_distance_clue": r"(?:per_|/_?|tonne?-|\bt·?)(?:km|kilomet|mile|mi\b)",
    "profit_clue": r"profit \bmargins?\b contribution revenue",
    "distance_heading_clue": "dist length miles km time",
    "distance_title_clue": r"distance mile \bkm\b \btimes?\b \bhours\b",
    "limit_clue": r"capacit \blimits?\b \bmax(imum)?\b upper_bound",
    "minimise_clue": "minimi",
    "score_clue": r"maximi[sz] \bscores?\b \bratings?\b higher_is_better",
    "shipments_clue": r"quantit \bamounts?\b \bunits\b variable assignments?\W*$",
    "assignment_clue": "assign",
    "two_way_clue": "two-way undirected (?:both|either)_(?:ways?|directions?)",
    "parameter_clue": r"\bper\b / \brate\b capacit limit \bmax supply demand fixed",
    # The names that Excel gives to Solver's reports, in their own case.
    "solver_report": "Answer_Report Sensitivity_Report Limits_Report Feasibility_Report "
    "Linearity_Report Population_Report",
    # Labels on a sheet whose formulas are read as a model.
    "given_clue": "demand suppl[yi](?!er) requir initial opening beginning starting",
    "stock_clue": r"inventory \bstock",
    "goal_clue": r"objective m(?:in|ax)imi \bz\b",
    "most_clue": r"\bmax profit revenue margin contribution",
    "least_clue": r"\bmin cost distance time",
    "most_anywhere_clue": "maximi profit",
    # The heading of a sum in a model, such as `Total in` or `Outflow - inflow`.
    "arriving_clue": r"inflow incoming inbound received \bin\b(?!_\w)",
    "leaving_clue": r"outflow outgoing outbound \bout\b(?!_\w)",
    "minus_clue": r"_?[-−–](?!flow) _minus\b _less\b",
    # Units, as in `Supply (in tonnes)`.
    "before_unit": "in",
    "never_unit": "optional max min total net est required if unit units each",
    "tonne": "ton tonne mt",
    "kilogram": "kilo kilogram",
    "litre": "litre liter",
    # Whole headings that have to do with periods, without blanks or punctuation.
    "period_clue": "(time|planning)?(period|month|week|day|hour|quarter|year|season|date|time|"
    "step|slot|t)(name|id|no|number|index)? snapshot timestamp datetime",
    "delay_clue": "(delay|leadtime|lag)(in)?(periods)?",
    "storage_clue": "(stock|inventory|storage|store|level|volume)(capacity|cap|limit|max) "
    "max(imum)?(stock|inventory|storage|store|level|volume)",
    "holding_clue": "(unit)?(stock|inventory|storage|store|level|volume)?"
    r"(holding|carrying|stock|inventory|storage|store|level|volume)costs?(per\w+)?",
    "opening_clue": "(opening|initial|starting|beginning)"
    "(stock|inventory|storage|store|level|volume)",
    # Names of periods. Each entry of `cycle` lists names in their order.
    "cycle": "january,february,march,april,may,june,july,august,september,october,november,"
    "december monday,tuesday,wednesday,thursday,friday,saturday,sunday "
    "spring,summer,autumn,winter spring,summer,fall,winter",
    # A counted period has a word before its number, which another may follow; or one after it.
    "before_count": "q quarter m month w wk week day h hour y year fy t p period",
    "closes_count": "",
    "after_count": "",
}
