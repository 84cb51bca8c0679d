<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="zh_CN"><context><name>pwlgui</name><message><source>&amp;Arrange</source><translation>排列(&amp;A)</translation></message>
<message><source>&amp;Edit</source><translation>编辑(&amp;E)</translation></message>
<message><source>&amp;File</source><translation>文件(&amp;F)</translation></message>
<message><source>&amp;Help</source><translation>帮助(&amp;H)</translation></message>
<message><source>&amp;Network</source><translation>网络(&amp;N)</translation></message>
<message><source>&amp;Solve</source><translation>求解(&amp;S)</translation></message>
<message><source>&amp;View</source><translation>视图(&amp;V)</translation></message>
<message><source>&amp;What-If</source><translation>假设分析(&amp;W)</translation></message>
<message><source>(owed since {period})</source><translation>（自{period}起欠交）</translation></message>
<message><source>(stored until {period})</source><translation>（储存至{period}）</translation></message>
<message><source>, plus </source><translation>，加上</translation></message>
<message><source>--columns has {word}, which is none of {known}</source><translation>--columns 中的{word}不是 {known} 中的任何一个</translation></message>
<message><source>--columns, or for a cost matrix --costs, --supplies and --demands</source><translation>--columns；若是费用矩阵，则用 --costs、--supplies 和 --demands</translation></message>
<message><source>1 step</source><translation>1 步</translation></message>
<message><source>10% loses a tenth. For a yield, interest or another unit, type gain 1.05.</source><translation>10% 表示损耗十分之一。产出率、利息或单位换算请输入 gain 1.05。</translation></message>
<message><source>12 is a price of 12 a unit.
20 12 50 9 is up to 20 at 12, then up to 50 at 9.</source><translation>12 表示单价为 12。
20 12 50 9 表示 20 以内单价 12，之后到 50 单价 9。</translation></message>
<message><source>4 is a cost of 4 a unit.
10 4 20 6 is up to 10 at 4, then up to 20 at 6.
10 4 6 is the same with no limit.</source><translation>4 表示单位费用为 4。
10 4 20 6 表示 10 以内单位费用为 4，其后到 20 为 6。
10 4 6 与之相同，但不设上限。</translation></message>
<message><source>&lt;{tag}&gt; number {number}</source><translation>第 {number} 个 &lt;{tag}&gt;</translation></message>
<message><source>A 0 was read as an arc that costs nothing, but may mean no arc (--zeros no-arc).</source><translation>0 已按费用为零的弧读入，但也可能表示没有弧（--zeros no-arc）。</translation></message>
<message><source>A 0 was read as no arc, but may mean an arc that costs nothing (--zeros free).</source><translation>0 已按没有弧读入，但也可能是费用为零的弧（--zeros free）。</translation></message>
<message><source>A Year’s Production</source><translation>全年生产计划</translation></message>
<message><source>A capacity of -1 or inf was read as unlimited.</source><translation>容量 -1 或 inf 已按无上限读入。</translation></message>
<message><source>A capacity of -1 was read as unlimited.</source><translation>容量 -1 已按无上限读入。</translation></message>
<message><source>A capacity of a billion or more was read as unlimited.</source><translation>十亿及以上的容量已按无上限读入。</translation></message>
<message><source>A copy of the network file, with its scenarios and its answer.</source><translation>网络文件的副本，含方案和解。</translation></message>
<message><source>A cost matrix</source><translation>费用矩阵</translation></message>
<message><source>A cost of 0 is</source><translation>费用 0 表示</translation></message>
<message><source>A destination with the same name as an origin was read as a separate node, marked ′.</source><translation>与起点同名的终点是单独的节点，以 ′ 标记。</translation></message>
<message><source>A factory supplies five towns through warehouses, and each of the four possible sites costs something to open. Press F5 to see which are worth it. Then lower Ulm's opening cost to 300, and watch the choice change.</source><translation>一家工厂经仓库向五个城市供货，四个候选地点各有启用费用。按 F5 查看哪些值得启用。然后把 Ulm 的启用费用降到 300，看看选择如何变化。</translation></message>
<message><source>A few words, such as “layout” or “dark”</source><translation>输入几个字，如“布局”或“深色”</translation></message>
<message><source>A fixed amount with no cost or price, in addition to everything else here.</source><translation>在此节点其他数量之外的固定数量，没有费用或售价。</translation></message>
<message><source>A flow of 0 costs nothing, so the point (0, 0) was added.</source><translation>零流量的费用为零，因此补上了点 (0, 0)。</translation></message>
<message><source>A higher limit earns {amount} more per unit.</source><translation>提高上限，每单位可多赚 {amount}。</translation></message>
<message><source>A higher limit on {what} saves {amount} per unit.</source><translation>提高{what}上限，每单位可节省 {amount}。</translation></message>
<message><source>A labelled drawing for Graphviz.</source><translation>供 Graphviz 使用的带标注的图。</translation></message>
<message><source>A limit and a cost on everything that arrives here.</source><translation>对到达此处的全部流量设上限并计费。</translation></message>
<message><source>A list of arcs</source><translation>弧列表</translation></message>
<message><source>A list of nodes</source><translation>节点列表</translation></message>
<message><source>A longer search could lower that by up to {amount}.</source><translation>搜索更久最多还能再降低 {amount}。</translation></message>
<message><source>A lower bound of -1 was read as none.</source><translation>下界 -1 已按没有下界读入。</translation></message>
<message><source>A matrix has one cell for each pair of nodes, but several arcs run {route}.</source><translation>矩阵中每对节点只有一格，但 {route} 有多条弧。</translation></message>
<message><source>A negative saving is what each extra unit of capacity adds to the cost.</source><translation>负的节省额是每增加一单位容量所增加的费用。</translation></message>
<message><source>A node, an arc, or from &gt; to</source><translation>节点、弧，或 起点 &gt; 终点</translation></message>
<message><source>A positive amount is</source><translation>正数表示</translation></message>
<message><source>A price is what one more unit there would save if the total delivered stayed the same. It can exceed what the arcs cost, because the plan pays extra to lose less.</source><translation>价格是在总交付量不变的前提下，该处多一个单位所能节省的费用。它可能高于各弧的费用，因为方案会多花钱来减少损耗。</translation></message>
<message><source>A profit matrix</source><translation>利润矩阵</translation></message>
<message><source>A required minimum is served first in other periods: {names}.</source><translation>其他时段须先满足下限：{names}。</translation></message>
<message><source>A required minimum is served first in {when}: {names}.</source><translation>{when}须先满足下限：{names}。</translation></message>
<message><source>A required minimum is served first: {names}.</source><translation>须先满足下限：{names}。</translation></message>
<message><source>A row for each source and a column for each sink, with the cost per unit in each cell. Supplies go in a last column, and demands in a last row.</source><translation>每个源点一行，每个汇点一列，格内填单位费用。供应量放在最后一列，需求量放在最后一行。</translation></message>
<message><source>A segment that is cheaper than the one before it, or has another gain, became a parallel arc ({count} in all).</source><translation>比前一段便宜或增益不同的分段已变成平行弧（共 {count} 条）。</translation></message>
<message><source>A table of the arcs with their flows, and a second file with the nodes. pwlgui can open them again.</source><translation>一张含流量的弧表，旁边另有一个节点文件。可以重新打开。</translation></message>
<message><source>About pwlgui</source><translation>关于 pwlgui</translation></message>
<message><source>Active Segment</source><translation>所在分段</translation></message>
<message><source>Add</source><translation>增加</translation></message>
<message><source>Add Arc</source><translation>添加弧</translation></message>
<message><source>Add Arc…</source><translation>添加弧…</translation></message>
<message><source>Add Node</source><translation>添加节点</translation></message>
<message><source>Add Note</source><translation>添加注释</translation></message>
<message><source>Add Periods</source><translation>添加时段</translation></message>
<message><source>Add Row</source><translation>添加一行</translation></message>
<message><source>Add Sink</source><translation>添加汇点</translation></message>
<message><source>Add Source</source><translation>添加源点</translation></message>
<message><source>Add a Fixed Charge or Opening Cost</source><translation>添加固定费用或启用费用</translation></message>
<message><source>Add a Loss or Gain</source><translation>添加损耗或增益</translation></message>
<message><source>Add a Minimum Order</source><translation>添加起订量</translation></message>
<message><source>Add a Set-up Charge</source><translation>添加开工费用</translation></message>
<message><source>Add a column:</source><translation>添加一列：</translation></message>
<message><source>Add a node table</source><translation>添加节点表</translation></message>
<message><source>Add a node table…</source><translation>添加节点表…</translation></message>
<message><source>Add a segment at the end</source><translation>在末尾增加一段</translation></message>
<message><source>Add “{curve}”</source><translation>添加“{curve}”</translation></message>
<message><source>Added, with numbers copied from a neighbouring period: {names}.</source><translation>新增（沿用相邻时段的数值）：{names}。</translation></message>
<message><source>Advice appears when the canvas shows the answer again.</source><translation>画布重新显示结果后，建议会再次出现。</translation></message>
<message><source>Advice appears when the search ends, or is stopped.</source><translation>搜索结束或停止后会显示建议。</translation></message>
<message><source>After the + comes the fixed charge.</source><translation>“+”之后是固定费用。</translation></message>
<message><source>Align in a Column</source><translation>排成一列</translation></message>
<message><source>Align in a Row</source><translation>排成一行</translation></message>
<message><source>All files</source><translation>所有文件</translation></message>
<message><source>All nodes have the same position, so the positions were left out.</source><translation>所有节点的位置都相同，因此未采用这些位置。</translation></message>
<message><source>All periods</source><translation>全部时段</translation></message>
<message><source>All the supply that can reach it is used.</source><translation>能到达此处的供应已全部用完。</translation></message>
<message><source>Allow Volume Discounts</source><translation>允许批量折扣</translation></message>
<message><source>Allow a Volume Discount</source><translation>允许批量折扣</translation></message>
<message><source>Allow as a Volume Discount</source><translation>作为批量折扣允许</translation></message>
<message><source>Allow the Price to Rise</source><translation>允许价格上涨</translation></message>
<message><source>Alone or after the costs: fixed 500, min 20, loss 10%, gain 1.05.</source><translation>可单独输入，或跟在费用之后：固定 500、起订 20、损耗 10%、增益 1.05。</translation></message>
<message><source>Amount</source><translation>数量</translation></message>
<message><source>Amount delivered, with unmet demand left uncosted</source><translation>送达量（不计缺货费用）</translation></message>
<message><source>Amount sent</source><translation>发送量</translation></message>
<message><source>Amounts</source><translation>数量</translation></message>
<message><source>Amounts are totals of all periods, and costs per unit are averages.</source><translation>数量为所有时段的合计，单位费用为平均值。</translation></message>
<message><source>Amounts that also appear in {table} were added together.</source><translation>{table} 中也有的数量已相加。</translation></message>
<message><source>Amounts that also appear in {table} were counted once.</source><translation>与 {table} 重复的供需量只计一次。</translation></message>
<message><source>An arc carries nothing in a period for which it has no row. For example, the arc in {row} has none for {period}.</source><translation>弧在没有对应行的时段不输送任何流量，例如{row}的弧在{period}。</translation></message>
<message><source>An arc that costs nothing</source><translation>费用为零的弧</translation></message>
<message><source>An empty cost was read as 0 ({count} in all, first in {place}).</source><translation>空的费用已按 0 读入（共 {count} 处，首次在{place}）。</translation></message>
<message><source>An opening cost is paid once, in the site’s first period of use.</source><translation>启用费用只付一次，计入该站点首次使用的时段。</translation></message>
<message><source>An overview with the picture, the routes in use with their costs, and the matrix of a transport problem. Other sheets hold the network that is shown, so pwlgui can open it again.</source><translation>带图的概览、在用线路及其费用，以及运输问题的矩阵。其余工作表保存当前显示的网络，因此 pwlgui 可以重新打开它。</translation></message>
<message><source>Analyse</source><translation>分析</translation></message>
<message><source>Analysis</source><translation>分析</translation></message>
<message><source>Another edit depends on this one: {reason}.</source><translation>另一项修改依赖此项：{reason}。</translation></message>
<message><source>Any change in the {rate} would change the optimal flows.</source><translation>{rate}的任何变化都会改变最优流。</translation></message>
<message><source>Any change in the {rate} would change these flows.</source><translation>{rate}的任何变动都会改变这些流量。</translation></message>
<message><source>Any one arc can be closed at no extra cost.</source><translation>关闭任何一条弧都不会增加费用。</translation></message>
<message><source>Anything sent in this period would arrive after the plan ends, so this arc is not used.</source><translation>此时发出会在最后一个时段之后才到达，因此不使用这条弧。</translation></message>
<message><source>Applies to all {count} {numbers}.</source><translation>将应用于全部 {count} 项{numbers}。</translation></message>
<message><source>Applies to every period.</source><translation>适用于所有时段。</translation></message>
<message><source>Applies to the only {number}.</source><translation>将应用于唯一的一项{number}。</translation></message>
<message><source>Applies to {count} of the selected items.</source><translation>将应用于所选项目中的 {count} 个。</translation></message>
<message><source>Applies to {count} of {total}. Those typed in this scenario ({kept}) change only if you select them.</source><translation>将应用于 {total} 项中的 {count} 项。在本方案中输入的数值（{kept} 项）只有选中后才会改变。</translation></message>
<message><source>Arc</source><translation>弧</translation></message>
<message><source>Arc Cost</source><translation>弧的费用</translation></message>
<message><source>Arc Table</source><translation>弧表</translation></message>
<message><source>Arc name</source><translation>弧名</translation></message>
<message><source>Arc or node</source><translation>弧或节点</translation></message>
<message><source>Architecture</source><translation>架构</translation></message>
<message><source>Arcs</source><translation>弧</translation></message>
<message><source>Arcs are closed where {column} says no.</source><translation>{column}为“否”的弧已关闭。</translation></message>
<message><source>Arcs were read as leading from {tail} to {head}.</source><translation>弧已按从 {tail} 到 {head} 读入。</translation></message>
<message><source>Arcs whose flow must be negative were turned round ({count} in all).</source><translation>流量必须为负的弧已反向（共 {count} 条）。</translation></message>
<message><source>Arcs with several segments have breakpoints and slopes, but no weight.</source><translation>有多个分段的弧带有 breakpoints 和 slopes，但没有 weight。</translation></message>
<message><source>Arcs: {count}</source><translation>弧：{count}</translation></message>
<message><source>Arranging the nodes</source><translation>正在排列节点</translation></message>
<message><source>Arrives</source><translation>到达量</translation></message>
<message><source>Arriving</source><translation>到达</translation></message>
<message><source>As much as possible is sent from {start} to {end}.</source><translation>从{start}向{end}输送尽可能多的流量。</translation></message>
<message><source>At most or at least</source><translation>至多或至少</translation></message>
<message><source>At the limit in other periods: {names}.</source><translation>其他时段已达上限：{names}。</translation></message>
<message><source>At the limit in {when}: {names}.</source><translation>{when}已达上限：{names}。</translation></message>
<message><source>At the limit: {names}.</source><translation>已达上限：{names}。</translation></message>
<message><source>At the nodes</source><translation>各节点</translation></message>
<message><source>At the same total cost, this arc could carry {amounts}.</source><translation>总费用不变时，这条弧的流量可以是{amounts}。</translation></message>
<message><source>At the same total cost, {what} here could be {amounts}.</source><translation>总费用不变时，这里的{what}可以是{amounts}。</translation></message>
<message><source>At these prices, a unit sent this way costs {extra} more.</source><translation>按当前价格，经此运送一个单位要多花 {extra}。</translation></message>
<message><source>Automatic</source><translation>自动</translation></message>
<message><source>Average price</source><translation>平均价格</translation></message>
<message><source>Back</source><translation>上一步</translation></message>
<message><source>Background</source><translation>背景</translation></message>
<message><source>Background Picture</source><translation>背景图片</translation></message>
<message><source>Background Picture…</source><translation>背景图片…</translation></message>
<message><source>Backlog at {name}</source><translation>{name} 的欠货</translation></message>
<message><source>Balance</source><translation>平衡方式</translation></message>
<message><source>Balance mode</source><translation>平衡方式</translation></message>
<message><source>Base</source><translation>基础方案</translation></message>
<message><source>Bend</source><translation>弯曲度</translation></message>
<message><source>Bend Arc</source><translation>弯曲弧</translation></message>
<message><source>Beside a node: its price</source><translation>节点旁：其价格</translation></message>
<message><source>Best for these choices</source><translation>在这些选择下最好</translation></message>
<message><source>Best so far</source><translation>目前最佳</translation></message>
<message><source>Beyond current demand</source><translation>超出当前需求</translation></message>
<message><source>Bottlenecks</source><translation>瓶颈</translation></message>
<message><source>Breakpoint</source><translation>分段点</translation></message>
<message><source>Breakpoint {number}</source><translation>分段点 {number}</translation></message>
<message><source>Breakpoints</source><translation>分段点</translation></message>
<message><source>Breakpoints and Costs</source><translation>分段点与费用</translation></message>
<message><source>By</source><translation>数值</translation></message>
<message><source>By Period</source><translation>按时段</translation></message>
<message><source>By period</source><translation>按时段</translation></message>
<message><source>By the HiGHS solver’s bound, no plan costs less than {amount}.</source><translation>根据 HiGHS 求解器给出的界，任何解的费用都不低于 {amount}。</translation></message>
<message><source>By the HiGHS solver’s bound, no plan earns more than {amount}.</source><translation>根据 HiGHS 求解器给出的界，任何解的利润都不高于 {amount}。</translation></message>
<message><source>By {last}, {claim}.</source><translation>到 {last} 为止，{claim}。</translation></message>
<message><source>CPLEX LP model</source><translation>CPLEX LP 模型</translation></message>
<message><source>CSV table</source><translation>CSV 表格</translation></message>
<message><source>Can make {amount}</source><translation>可生产 {amount}</translation></message>
<message><source>Can sell {amount}</source><translation>可销售 {amount}</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Cancelled.</source><translation>已取消。</translation></message>
<message><source>Cancelled: the file was not written.</source><translation>已取消：文件未写入。</translation></message>
<message><source>Cancelling negative cycles</source><translation>消去负回路</translation></message>
<message><source>Canvas</source><translation>画布</translation></message>
<message><source>Capacities of arcs</source><translation>弧的容量</translation></message>
<message><source>Capacities were read as cumulative breakpoints.</source><translation>容量已按累计的分段点读入。</translation></message>
<message><source>Capacities were read as segment widths (otherwise: --bounds cumulative).</source><translation>容量已按分段宽度读入（否则请用 --bounds cumulative）。</translation></message>
<message><source>Capacity</source><translation>容量</translation></message>
<message><source>Capacity of {arc}</source><translation>{arc} 的容量</translation></message>
<message><source>Capacity value</source><translation>容量价值</translation></message>
<message><source>Carries no flow, but keeps its numbers.</source><translation>不通过流量，但保留其数值。</translation></message>
<message><source>Central European</source><translation>中欧</translation></message>
<message><source>Change</source><translation>变化</translation></message>
<message><source>Change Amount</source><translation>更改数量</translation></message>
<message><source>Change Background</source><translation>更改背景</translation></message>
<message><source>Change Balance</source><translation>更改平衡方式</translation></message>
<message><source>Change Flow Value</source><translation>更改流值</translation></message>
<message><source>Change Periods</source><translation>更改时段</translation></message>
<message><source>Change Rule</source><translation>修改规则</translation></message>
<message><source>Change by a percentage</source><translation>按百分比改变</translation></message>
<message><source>Change from Baseline</source><translation>相对基准的变化</translation></message>
<message><source>Change in stock</source><translation>库存变化</translation></message>
<message><source>Change in the costs per unit of {arc}</source><translation>{arc} 的单位费用平移量</translation></message>
<message><source>Change in the selected costs</source><translation>所选费用的平移量</translation></message>
<message><source>Change in transit</source><translation>在途量变化</translation></message>
<message><source>Change {title}</source><translation>更改{title}</translation></message>
<message><source>Changed the {numbers} of {name}. To rename it, press F2 first.</source><translation>已修改 {name} 的{numbers}。若要重命名，请先按 F2。</translation></message>
<message><source>Change…</source><translation>修改…</translation></message>
<message><source>Changing costs</source><translation>正在修改费用</translation></message>
<message><source>Charged per unit, for each period that it is late.</source><translation>按每单位、每延迟一期计。</translation></message>
<message><source>Check {cell}: {reason}.</source><translation>请检查 {cell}：{reason}。</translation></message>
<message><source>Checking the network</source><translation>正在检查网络</translation></message>
<message><source>Checking the saved answer</source><translation>正在检验保存的解</translation></message>
<message><source>Choose…</source><translation>请选择…</translation></message>
<message><source>Choosing what to open…</source><translation>正在决定启用哪些…</translation></message>
<message><source>Circular Layout</source><translation>环形布局</translation></message>
<message><source>Clear Baseline</source><translation>清除基准</translation></message>
<message><source>Click a row to see the limits that cause it on the canvas.</source><translation>单击一行，可在画布上看到它受到的限制。</translation></message>
<message><source>Click the column of costs.</source><translation>请单击费用所在的列。</translation></message>
<message><source>Click the column where arcs end.</source><translation>请单击弧的终点所在的列。</translation></message>
<message><source>Click to add a node. Esc goes back to Select.</source><translation>单击以添加节点。按 Esc 回到“选择”。</translation></message>
<message><source>Click to rename</source><translation>单击以重命名</translation></message>
<message><source>Click to show or hide the table of tiers and the plot.</source><translation>单击以显示或隐藏分档表和曲线图。</translation></message>
<message><source>Close</source><translation>关闭</translation></message>
<message><source>Closed</source><translation>已关闭</translation></message>
<message><source>Closed arcs and nodes keep their numbers, and are marked “closed”.</source><translation>已关闭的弧和节点保留其数值，并标记为“closed”。</translation></message>
<message><source>Closest to the limit</source><translation>最紧张</translation></message>
<message><source>Closing each arc in turn</source><translation>正在逐条关闭各弧</translation></message>
<message><source>Closing once the file is written…</source><translation>文件写完后即关闭…</translation></message>
<message><source>Closing stock</source><translation>期末库存</translation></message>
<message><source>Colour Arcs By</source><translation>弧的颜色表示</translation></message>
<message><source>Column {name}</source><translation>{name} 列</translation></message>
<message><source>Comes in and goes out</source><translation>流入与流出</translation></message>
<message><source>Comes in from</source><translation>流入自</translation></message>
<message><source>Comma: 1.234,5</source><translation>逗号：1.234,5</translation></message>
<message><source>Commands and library</source><translation>命令与程序库</translation></message>
<message><source>Commodity</source><translation>商品</translation></message>
<message><source>Commuters drive from two suburbs to the centre. A road's cost is its travel time, which rises with each extra car once the road is busy, so traffic spreads out. Press F5, and the colours show which roads are past that point.</source><translation>通勤者从两个郊区开车到市中心。道路未满时的费用是自由流时间，此后每多一辆车费用更高，因此车流会分散开。按 F5，颜色会标出哪些道路已超过这一点。</translation></message>
<message><source>Compare Scenarios</source><translation>方案比较</translation></message>
<message><source>Comparing scenarios</source><translation>正在比较方案</translation></message>
<message><source>Compiling the fast solvers, which is needed only once…</source><translation>正在编译快速求解器，只需编译这一次…</translation></message>
<message><source>Congested Roads</source><translation>拥堵的道路</translation></message>
<message><source>Copy</source><translation>复制</translation></message>
<message><source>Copy All</source><translation>全部复制</translation></message>
<message><source>Copy Cost Curve</source><translation>复制费用曲线</translation></message>
<message><source>Copy Costs</source><translation>复制费用</translation></message>
<message><source>Copy Details</source><translation>复制详细信息</translation></message>
<message><source>Copy Flows</source><translation>复制流量</translation></message>
<message><source>Copy as Picture</source><translation>复制为图片</translation></message>
<message><source>Copy one arc first.</source><translation>请先复制一条弧。</translation></message>
<message><source>Copying</source><translation>正在复制</translation></message>
<message><source>Corner points of the curve</source><translation>曲线的拐点</translation></message>
<message><source>Correct the file and save it, then press Read Again.</source><translation>请更正文件并保存，然后点击“重新读取”。</translation></message>
<message><source>Cost</source><translation>费用</translation></message>
<message><source>Cost Curve from a Shape</source><translation>按形状生成费用曲线</translation></message>
<message><source>Cost Curve from a Shape…</source><translation>按形状生成费用曲线…</translation></message>
<message><source>Cost Curves</source><translation>费用曲线</translation></message>
<message><source>Cost by step</source><translation>各步的费用</translation></message>
<message><source>Cost curve</source><translation>费用曲线</translation></message>
<message><source>Cost curves are not available for a plan with periods. Bottlenecks shows what raising each limit would save in each period.</source><translation>有多个时段的计划没有费用曲线。“瓶颈”会列出每个时段提高各项上限能节省多少。</translation></message>
<message><source>Cost curves are not available with fixed charges, opening costs, minimum orders or discounts, because each point would need its own search for the best choices. To compare a few amounts, make a scenario for each.</source><translation>费用曲线不适用于固定费用、启用费用、起订量或折扣，因为每个点都需要单独搜索最好的选择。若要比较几个数量，请为每个数量建立一个方案。</translation></message>
<message><source>Cost curves need all that is sent to arrive, so they are not available with losses or gains. Bottlenecks shows what raising each limit would save.</source><translation>费用曲线要求发出的量全部到达，因此不适用于有损耗或增益的网络。“瓶颈”会显示提高各项限额能节省多少。</translation></message>
<message><source>Cost in all periods {cost}</source><translation>全部时段费用 {cost}</translation></message>
<message><source>Cost in this period {cost}</source><translation>本时段费用 {cost}</translation></message>
<message><source>Cost of delivering late</source><translation>延迟交付费用</translation></message>
<message><source>Cost of last unit</source><translation>最后一单位的费用</translation></message>
<message><source>Cost of unmet demand</source><translation>缺货费用</translation></message>
<message><source>Cost per unit</source><translation>单位费用</translation></message>
<message><source>Cost per unit in the first tier</source><translation>第一档的单位费用</translation></message>
<message><source>Cost per unit{cost} above, flow{flow} below.</source><translation>上为单位费用{cost}，下为流量{flow}。</translation></message>
<message><source>Cost unit</source><translation>费用单位</translation></message>
<message><source>Costliest arcs</source><translation>费用最高的弧</translation></message>
<message><source>Costs</source><translation>费用</translation></message>
<message><source>Costs and limits on nodes</source><translation>节点上的费用与上限</translation></message>
<message><source>Costs are rounded averages over each arc's flow, with its fixed charge.</source><translation>费用是按每条弧的流量取的平均值（已舍入），含其固定费用。</translation></message>
<message><source>Costs are rounded averages over each arc's flow.</source><translation>费用按各弧的流量取平均，并经舍入。</translation></message>
<message><source>Costs more</source><translation>费用增加</translation></message>
<message><source>Costs more, but delivers {amount} more</source><translation>费用增加，但多送达 {amount}</translation></message>
<message><source>Costs per unit</source><translation>单位费用</translation></message>
<message><source>Costs per unit, other rates and prices are averages. To change a number, choose a period.</source><translation>单位费用、其他比率和价格为平均值。要修改数字，请选择一个时段。</translation></message>
<message><source>Count</source><translation>个数</translation></message>
<message><source>Ctrl+arrow goes to the next flow.</source><translation>按 Ctrl+方向键可跳到下一个有流量的格子。</translation></message>
<message><source>Cumulative</source><translation>累计值</translation></message>
<message><source>Curve of the node</source><translation>节点的曲线</translation></message>
<message><source>Custom names</source><translation>自定名称</translation></message>
<message><source>Cut</source><translation>剪切</translation></message>
<message><source>Cyrillic</source><translation>西里尔文</translation></message>
<message><source>DIMACS</source><translation>DIMACS</translation></message>
<message><source>DIMACS numbers its nodes, so their names are in comments only.</source><translation>DIMACS 用编号表示节点，因此名称只写在注释中。</translation></message>
<message><source>DOT is a drawing: it holds labels, not the cost curves, and cannot be reopened.</source><translation>DOT 是绘图格式：它只有标签，不含费用曲线，也不能重新打开。</translation></message>
<message><source>Dark</source><translation>深色</translation></message>
<message><source>Data</source><translation>数据</translation></message>
<message><source>Day {number}</source><translation>第 {number} 天</translation></message>
<message><source>Days</source><translation>天</translation></message>
<message><source>Deciding what to open</source><translation>决定启用哪些</translation></message>
<message><source>Decimal mark</source><translation>小数点符号</translation></message>
<message><source>Decision</source><translation>决定</translation></message>
<message><source>Delay</source><translation>延迟</translation></message>
<message><source>Delayed arcs</source><translation>有延迟的弧</translation></message>
<message><source>Delete</source><translation>删除</translation></message>
<message><source>Delete Scenario</source><translation>删除方案</translation></message>
<message><source>Deleted, along with the connected arcs ({count}). Undo brings them back.</source><translation>已删除，连同相连的弧（{count} 条）。撤销即可恢复。</translation></message>
<message><source>Deliver What Is Possible</source><translation>尽量送达</translation></message>
<message><source>Deliver the most</source><translation>尽量多送</translation></message>
<message><source>Delivered</source><translation>送达量</translation></message>
<message><source>Delivers more</source><translation>增加送达量</translation></message>
<message><source>Delivers {amount} less</source><translation>少送达 {amount}</translation></message>
<message><source>Delivers {amount} more per unit</source><translation>每单位多送达 {amount}</translation></message>
<message><source>Demand</source><translation>需求量</translation></message>
<message><source>Demand at {name}</source><translation>{name} 的需求</translation></message>
<message><source>Demand of To</source><translation>终点的需求量</translation></message>
<message><source>Demand peaks before the new year, and the plant runs at half capacity in August. Press F5, then select the plant or the warehouse: the plan weighs overtime against making early and paying for stock.</source><translation>需求在年底达到高峰，而工厂八月半停产。按 F5，再选中工厂或仓库：计划会在加班与提前生产并支付库存费用之间权衡。</translation></message>
<message><source>Demand {amount}</source><translation>需求 {amount}</translation></message>
<message><source>Demand: {amount}</source><translation>需求量：{amount}</translation></message>
<message><source>Demands were taken as upper limits.</source><translation>已将需求量视为上限。</translation></message>
<message><source>Depot</source><translation>中转站</translation></message>
<message><source>Description</source><translation>说明</translation></message>
<message><source>Details</source><translation>详细信息</translation></message>
<message><source>Directed</source><translation>有向</translation></message>
<message><source>Discard</source><translation>放弃</translation></message>
<message><source>Dismiss</source><translation>关闭提示</translation></message>
<message><source>Disposal</source><translation>处置</translation></message>
<message><source>Distribute Across</source><translation>水平等距分布</translation></message>
<message><source>Distribute Down</source><translation>垂直等距分布</translation></message>
<message><source>Does each row get one column, as people get jobs? If not, import the costs and type the amounts afterwards.</source><translation>是否像给人分配工作那样，每行分配一列？如果不是，请先导入费用，之后再输入数量。</translation></message>
<message><source>Done</source><translation>完成</translation></message>
<message><source>Done. If the network looks right, import it.</source><translation>已全部指出。若网络正确，请导入。</translation></message>
<message><source>Double-click a scenario to open it.</source><translation>双击某个方案即可打开它。</translation></message>
<message><source>Double-click anywhere to add a node</source><translation>在任意位置双击以添加节点</translation></message>
<message><source>Double-click to add a node; drag from its rim to draw an arc.</source><translation>双击以添加节点；从节点边缘拖动以画弧。</translation></message>
<message><source>Drag Breakpoint</source><translation>拖动分段点</translation></message>
<message><source>Drag a breakpoint sideways to move it, or up and down to change its cost.</source><translation>左右拖动分段点可移动它，上下拖动可改变其费用。</translation></message>
<message><source>Drag along the curve to see those flows.</source><translation>沿曲线拖动即可查看相应的流。</translation></message>
<message><source>Drag from a node's rim to draw an arc, then type its costs.</source><translation>从节点边缘拖出一条弧，然后输入它的费用。</translation></message>
<message><source>Drag from one node to another, or click both. Esc goes back to Select.</source><translation>从一个节点拖到另一个，或依次单击两者。按 Esc 回到“选择”。</translation></message>
<message><source>Draw or open a network, to step through a method on it.</source><translation>请先绘制或打开一个网络，再逐步演示算法。</translation></message>
<message><source>Drawing the picture</source><translation>正在绘制图片</translation></message>
<message><source>Drawing the steps</source><translation>正在绘制各步</translation></message>
<message><source>Drawing…</source><translation>正在绘制…</translation></message>
<message><source>Drought (Infeasible)</source><translation>旱情（不可行）</translation></message>
<message><source>Duplicate</source><translation>创建副本</translation></message>
<message><source>Duplicate Scenario</source><translation>复制方案</translation></message>
<message><source>Duplicate Scenario…</source><translation>复制方案…</translation></message>
<message><source>Each Row Gets One Column</source><translation>每行分配一列</translation></message>
<message><source>Each arc starts at its lower bound.</source><translation>每条弧从其下界开始。</translation></message>
<message><source>Each arc starts at zero flow, or at its lower bound where that is above zero, for a total cost of {cost}.</source><translation>各弧从零流开始，下界大于零的弧从其下界开始，总费用为 {cost}。</translation></message>
<message><source>Each kind of node is numbered on its own, so they have names like {name}.</source><translation>各类节点分别编号，因此名称形如 {name}。</translation></message>
<message><source>Each row shows what happens if only that arc is closed. Arcs that can be closed at no extra cost are not listed.</source><translation>每次只关闭一条弧。关闭后没有损失的弧不列出。</translation></message>
<message><source>Each saving is for the first extra units of capacity, added in one place and one period.</source><translation>节省额针对新增容量的最初几个单位，每次只改一处、一个时段。</translation></message>
<message><source>Each saving is for the first extra units of capacity, added in one place only.</source><translation>节省额针对最先增加的容量，且每次只改一处。</translation></message>
<message><source>Each segment is written as an arc of its own.</source><translation>每个分段都写成一条单独的弧。</translation></message>
<message><source>Each step sends as much as it can along a least-cost path.</source><translation>每一步都沿最小费用路尽量增广。</translation></message>
<message><source>Each undirected edge became one two-way arc.</source><translation>每条无向边都变成了一条双向弧。</translation></message>
<message><source>Each undirected edge became two arcs, as “{title}” holds for one direction.</source><translation>每条无向边都变成了两条弧，因为“{title}”只适用于一个方向。</translation></message>
<message><source>Each unit of closing stock becomes this much by the next period.</source><translation>期末库存的每一单位，到下一时段变为这么多。</translation></message>
<message><source>Each unit of extra capacity delivers {more} more, and costs {amount}.</source><translation>每增加一单位容量可多送达 {more}，费用为 {amount}。</translation></message>
<message><source>Each unit of extra capacity delivers {more} more, and saves {amount}.</source><translation>每增加一单位容量可多送达 {more}，并节省 {amount}。</translation></message>
<message><source>Each unit under or over the target has a penalty. Costs are measured from zero flow.</source><translation>不足或超出目标的部分都要计费。费用从零流量起算。</translation></message>
<message><source>Edge attributes not used: {columns}.</source><translation>未使用的边属性：{columns}。</translation></message>
<message><source>Edit Arc</source><translation>编辑弧</translation></message>
<message><source>Edit Costs</source><translation>编辑费用</translation></message>
<message><source>Edit Details</source><translation>编辑详细信息</translation></message>
<message><source>Edit Matrix</source><translation>编辑矩阵</translation></message>
<message><source>Edit Node</source><translation>编辑节点</translation></message>
<message><source>Edit Note</source><translation>编辑注释</translation></message>
<message><source>Edit Storage</source><translation>编辑仓储</translation></message>
<message><source>Edit by Period</source><translation>按时段编辑</translation></message>
<message><source>Edit in Side Panel</source><translation>在侧栏中编辑</translation></message>
<message><source>Edited: press F5</source><translation>已修改：请按 F5</translation></message>
<message><source>Edits</source><translation>修改内容</translation></message>
<message><source>Edits here are ignored. To change the plan, edit Arcs and Nodes.</source><translation>此处的修改无效。要更改计划，请修改 Arcs 和 Nodes 工作表。</translation></message>
<message><source>Edits here are read when you reopen this file, except in the results: {columns}.</source><translation>此处的修改有效，但结果列除外：{columns}。</translation></message>
<message><source>Edits in {name}</source><translation>{name}的修改内容</translation></message>
<message><source>Edits now stay in this scenario. For “demand up 20%”: What-If ▸ Scale or Shift.</source><translation>之后的修改只保留在此方案中。要让“需求增加 20%”：假设分析 ▸ 缩放或平移数值。</translation></message>
<message><source>Edits on {sheet} were ignored, because those cells are for reading only.</source><translation>{sheet}上仅供阅读的单元格被修改过，这些修改不起作用。</translation></message>
<message><source>Edits to numbers that vary apply to this period only. Other edits apply to all periods.</source><translation>随时段变化的数值只改本时段，其余数值改所有时段。</translation></message>
<message><source>Edits to {numbers} apply to this period only. Other edits apply to all periods.</source><translation>只改本时段：{numbers}。其余数值在所有时段都相同。</translation></message>
<message><source>Edits…</source><translation>修改列表…</translation></message>
<message><source>Effect of more capacity</source><translation>增加容量的效果</translation></message>
<message><source>Either nothing at all, or at least this much.</source><translation>要么为零，要么至少这么多。</translation></message>
<message><source>Empty cells in {column} were filled with the name above them.</source><translation>{column}中的空单元格沿用其上方的名称。</translation></message>
<message><source>Encoding</source><translation>编码</translation></message>
<message><source>Entry {number} of “{key}” is kept in the file, but not used: {cause}.</source><translation>“{key}”的第 {number} 项保留在文件中，但未使用：{cause}。</translation></message>
<message><source>Every arc starts at zero flow.</source><translation>所有弧都从零流开始。</translation></message>
<message><source>Every demand is met.</source><translation>所有需求都已满足。</translation></message>
<message><source>Every demand is met; supplies are upper limits.</source><translation>需求量全部满足；供应量是上限。</translation></message>
<message><source>Every supply is sent and every demand is met.</source><translation>供应量全部发出，需求量全部满足。</translation></message>
<message><source>Every supply is sent. Demand may go unmet only at nodes with a cost of unmet demand.</source><translation>所有供应都要送出。只有设了缺货费用的需求可以不满足。</translation></message>
<message><source>Every unit costs the same.</source><translation>每个单位的费用都相同。</translation></message>
<message><source>Every unit sells at the same price.</source><translation>每个单位售价相同。</translation></message>
<message><source>Everything that can be added here</source><translation>此处可添加的全部内容</translation></message>
<message><source>Exact</source><translation>供需相等</translation></message>
<message><source>Excel Solver workbook spreadsheet CSV xlsx</source><translation>Excel 规划求解 工作簿 电子表格 CSV xlsx</translation></message>
<message><source>Excel workbook</source><translation>Excel 工作簿</translation></message>
<message><source>Expand to a Plain Network</source><translation>展开为普通网络</translation></message>
<message><source>Expanding</source><translation>正在展开</translation></message>
<message><source>Export</source><translation>导出</translation></message>
<message><source>Exported {name}.</source><translation>已导出 {name}。</translation></message>
<message><source>Exporting</source><translation>正在导出</translation></message>
<message><source>Exports</source><translation>导出</translation></message>
<message><source>Export…</source><translation>导出…</translation></message>
<message><source>Extra cost</source><translation>额外费用</translation></message>
<message><source>Extra units go to the sinks that are cheapest to serve.</source><translation>多出的单位送往供应费用最低的汇点。</translation></message>
<message><source>Factor α</source><translation>系数 α</translation></message>
<message><source>File formats</source><translation>文件格式</translation></message>
<message><source>Filter by name</source><translation>按名称筛选</translation></message>
<message><source>Find</source><translation>查找</translation></message>
<message><source>Finding a feasible flow</source><translation>寻找可行流</translation></message>
<message><source>Finding the causes</source><translation>正在查找原因</translation></message>
<message><source>Finding the shortfall</source><translation>正在计算缺口</translation></message>
<message><source>Find…</source><translation>查找…</translation></message>
<message><source>Fit</source><translation>适合窗口</translation></message>
<message><source>Fixed charge</source><translation>固定费用</translation></message>
<message><source>Fixed charge on handling</source><translation>中转的固定费用</translation></message>
<message><source>Fixed charge on sales</source><translation>销售的固定费用</translation></message>
<message><source>Fixed charge on storage</source><translation>仓储的固定费用</translation></message>
<message><source>Fixed charge on unmet demand</source><translation>未满足需求的固定费用</translation></message>
<message><source>Fixed charges</source><translation>固定费用</translation></message>
<message><source>Fixed part</source><translation>固定部分</translation></message>
<message><source>Flow</source><translation>流量</translation></message>
<message><source>Flow against an arrow is written as an arc the other way.</source><translation>逆着箭头的流写成一条反方向的弧。</translation></message>
<message><source>Flow and Capacity</source><translation>流量与容量</translation></message>
<message><source>Flow back</source><translation>反向流量</translation></message>
<message><source>Flow unit</source><translation>流量单位</translation></message>
<message><source>Flow value v</source><translation>流值 v</translation></message>
<message><source>Flow {flow}, costing {cost}.</source><translation>流量 {flow}，费用 {cost}。</translation></message>
<message><source>Flows</source><translation>流量</translation></message>
<message><source>Flows mix where they meet, so other splits may be equally valid.</source><translation>流量在汇合处混合，因此这种分解未必唯一。</translation></message>
<message><source>Flows side by side</source><translation>流量对照</translation></message>
<message><source>For an assignment: each source is paired with one sink.</source><translation>用于指派问题：每个源点与一个汇点配对。</translation></message>
<message><source>For the other reasons, double-click a scenario.</source><translation>其余原因请双击相应方案查看。</translation></message>
<message><source>For up to (units)</source><translation>适用的单位数</translation></message>
<message><source>Force Open</source><translation>强制启用</translation></message>
<message><source>Force Shut</source><translation>强制关闭</translation></message>
<message><source>Force-Directed Layout</source><translation>力导向布局</translation></message>
<message><source>Forced open</source><translation>强制启用</translation></message>
<message><source>Forced shut</source><translation>已强制关闭</translation></message>
<message><source>Forced shut: {names}.</source><translation>已强制关闭：{names}。</translation></message>
<message><source>Format</source><translation>格式</translation></message>
<message><source>Free margin on each side</source><translation>两侧免罚的范围</translation></message>
<message><source>Free supply</source><translation>免费供应量</translation></message>
<message><source>Free supply or demand</source><translation>额外的固定供应或需求</translation></message>
<message><source>Freight with Overtime</source><translation>含加班费率的货运</translation></message>
<message><source>From</source><translation>起点</translation></message>
<message><source>From {first} to {last}, {claim}.</source><translation>从 {first} 到 {last}，{claim}。</translation></message>
<message><source>From {name}</source><translation>起点 {name}</translation></message>
<message><source>G(f) before step {number}</source><translation>第 {number} 步之前的 G(f)</translation></message>
<message><source>Gain</source><translation>增益</translation></message>
<message><source>Gain on stock</source><translation>库存增益</translation></message>
<message><source>Gain, costs on arrival</source><translation>增益，费用按到达量</translation></message>
<message><source>Gained</source><translation>增益量</translation></message>
<message><source>Gained in stores</source><translation>库存增益</translation></message>
<message><source>Gained on arcs</source><translation>弧上增益</translation></message>
<message><source>Give one node a supply and another a demand, then press F5.</source><translation>给一个节点设置供应量，给另一个设置需求量，然后按 F5。</translation></message>
<message><source>Give one of its arcs a capacity, or a higher cost.</source><translation>请给其中一条弧设置容量，或提高其费用。</translation></message>
<message><source>Give the store or one of the arcs a capacity, or a higher cost.</source><translation>给该仓储或其中一条弧设定容量，或提高其费用。</translation></message>
<message><source>Go to Selection</source><translation>转到所选项</translation></message>
<message><source>Goes out to</source><translation>流出至</translation></message>
<message><source>GraphML</source><translation>GraphML</translation></message>
<message><source>Graphviz DOT</source><translation>Graphviz DOT</translation></message>
<message><source>Groups were left out, and the nodes in them kept.</source><translation>已略去分组，保留了其中的节点。</translation></message>
<message><source>HTML report</source><translation>HTML 报告</translation></message>
<message><source>Handling</source><translation>中转</translation></message>
<message><source>Handling and limit</source><translation>中转费用与上限</translation></message>
<message><source>Handling at {name}</source><translation>{name} 的中转</translation></message>
<message><source>Handling cost</source><translation>中转费用</translation></message>
<message><source>Handling limit</source><translation>中转上限</translation></message>
<message><source>Headings</source><translation>表头</translation></message>
<message><source>Held back by {names}.</source><translation>受限于：{names}。</translation></message>
<message><source>Here the choices are already made. What is not opened carries nothing, and minimum orders and discounts have become bounds.</source><translation>此处选择已经确定：未启用的不承载流量，起订量和折扣已化为上下界。</translation></message>
<message><source>HiGHS</source><translation>HiGHS</translation></message>
<message><source>HiGHS found neither an optimum nor a reason why there is none</source><translation>HiGHS 既未找到最优解，也未找到无解的原因</translation></message>
<message><source>Hidden sheets were left out: {names}.</source><translation>已略过隐藏的工作表：{names}。</translation></message>
<message><source>Hide Idle Arcs</source><translation>隐藏闲置弧</translation></message>
<message><source>Highest shift</source><translation>最大平移量</translation></message>
<message><source>Highlights</source><translation>要点</translation></message>
<message><source>Holding cost</source><translation>持有费用</translation></message>
<message><source>Hours</source><translation>小时</translation></message>
<message><source>How</source><translation>方式</translation></message>
<message><source>Idle</source><translation>闲置</translation></message>
<message><source>Idle arcs ({count})</source><translation>闲置的弧（{count}）</translation></message>
<message><source>If a column has them, say which ({option}).</source><translation>如果某一列是费用，请指明（{option}）。</translation></message>
<message><source>If each row gets one column, none are needed (--assignment).</source><translation>如果每行分配一列，则不需要数量（--assignment）。</translation></message>
<message><source>If it is closed</source><translation>若将其关闭</translation></message>
<message><source>If it is forced open</source><translation>若强制启用</translation></message>
<message><source>If it is forced shut</source><translation>若强制关闭</translation></message>
<message><source>If more capacity delivers more, a negative saving is the cost of each extra unit.</source><translation>送达量增加时，负的节省额表示每多送一单位所需的费用。</translation></message>
<message><source>If the solver chooses</source><translation>若由求解器选择</translation></message>
<message><source>If {range} is a matrix in which each row gets one column, say so ({options}).</source><translation>如果 {range} 是每行分配一列的矩阵，请指明（{options}）。</translation></message>
<message><source>Import</source><translation>导入</translation></message>
<message><source>Import tables</source><translation>导入表格</translation></message>
<message><source>Importing charges and losses</source><translation>导入固定费用和损耗</translation></message>
<message><source>Importing spreadsheets</source><translation>导入电子表格</translation></message>
<message><source>Import…</source><translation>导入…</translation></message>
<message><source>In stock</source><translation>库存</translation></message>
<message><source>In use</source><translation>启用</translation></message>
<message><source>In {last}, {claim}.</source><translation>在 {last}，{claim}。</translation></message>
<message><source>In {periods} this is above the {limit}, so the amount is then 0.</source><translation>在 {periods}，此值高于{limit}，因此届时数量为 0。</translation></message>
<message><source>In {period}, {advice}</source><translation>在 {period}，{advice}</translation></message>
<message><source>In {scenario}, the rule “{rule}” changes nothing.</source><translation>在{scenario}中，规则“{rule}”不改变任何数值。</translation></message>
<message><source>In {scenario}, the rule “{rule}” now applies to {names} too.</source><translation>在{scenario}中，规则“{rule}”现在也适用于 {names}。</translation></message>
<message><source>In {scenario}, the rule “{rule}” now changes nothing.</source><translation>在{scenario}中，规则“{rule}”现在不再改变任何数值。</translation></message>
<message><source>Infeasible</source><translation>不可行</translation></message>
<message><source>Infeasible: no plan keeps to every minimum order</source><translation>不可行：没有计划能满足所有起订量</translation></message>
<message><source>Infeasible: {amount} cannot be rerouted</source><translation>不可行：{amount} 无法改道</translation></message>
<message><source>Is a positive amount at a node of {name} a supply or a demand?</source><translation>{name}中节点上的正数表示供应量还是需求量？</translation></message>
<message><source>It could get more only at the expense of others, who are at least as cheap to serve.</source><translation>只能从其他需求点调拨，而供应它们的成本并不更高。</translation></message>
<message><source>It could get more only at the expense of others.</source><translation>只有减少其他节点的所得，它才能得到更多。</translation></message>
<message><source>It gains {change} on the way, so {amount} arrives.</source><translation>途中增加 {change}，因此到达 {amount}。</translation></message>
<message><source>It is opened and paid for, whether or not that is the best choice.</source><translation>无论是否最划算，都会启用并付费。</translation></message>
<message><source>It is worth opening if its {charge} falls below {amount}.</source><translation>若{charge}降到 {amount} 以下，就值得启用。</translation></message>
<message><source>It stays open in some period unless its {charge} rises above {amount}.</source><translation>除非{charge}升到 {amount} 以上，它总会在某个时段启用。</translation></message>
<message><source>It stays open unless its {charge} rises above {amount}.</source><translation>除非{charge}升到 {amount} 以上，它都保持启用。</translation></message>
<message><source>It stays open whatever its {charge} is.</source><translation>无论{charge}是多少，它都保持启用。</translation></message>
<message><source>It takes flow back from {arc}.</source><translation>它从 {arc} 退回流量。</translation></message>
<message><source>It takes flow back from {count} arcs.</source><translation>它从 {count} 条弧退回流量。</translation></message>
<message><source>It would save nothing even with no {charge}.</source><translation>即使没有{charge}，它也不能带来节省。</translation></message>
<message><source>Its demand is now its sales limit.</source><translation>它的需求量现在是销量上限。</translation></message>
<message><source>Its supply is now its production limit.</source><translation>它的供应量现在是产量上限。</translation></message>
<message><source>Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec</source><translation>1月, 2月, 3月, 4月, 5月, 6月, 7月, 8月, 9月, 10月, 11月, 12月</translation></message>
<message><source>Japanese</source><translation>日文</translation></message>
<message><source>Just where a discount starts in other periods: {names}.</source><translation>在其他时段恰在折扣起点：{names}。</translation></message>
<message><source>Just where a discount starts in {when}: {names}.</source><translation>在 {when} 恰在折扣起点：{names}。</translation></message>
<message><source>Just where a discount starts: {names}.</source><translation>恰在折扣起点：{names}。</translation></message>
<message><source>Keep Apart</source><translation>保持分开</translation></message>
<message><source>Kept only as attributes: {columns}.</source><translation>仅作为属性保留：{columns}。</translation></message>
<message><source>Korean</source><translation>韩文</translation></message>
<message><source>LP and DOT files can be written, but not opened</source><translation>LP 和 DOT 文件只能导出，不能打开</translation></message>
<message><source>Label Arcs With</source><translation>弧的标签显示</translation></message>
<message><source>Label position</source><translation>标签位置</translation></message>
<message><source>Label x</source><translation>标签 x</translation></message>
<message><source>Label y</source><translation>标签 y</translation></message>
<message><source>Label: active segment</source><translation>标签：所在分段</translation></message>
<message><source>Label: amounts at their cost per unit</source><translation>标签：流量范围及单位费用</translation></message>
<message><source>Label: change in flow</source><translation>标签：流量的变化</translation></message>
<message><source>Label: cost of the next unit</source><translation>标签：下一单位的费用</translation></message>
<message><source>Label: flow</source><translation>标签：流量</translation></message>
<message><source>Label: flow / capacity</source><translation>标签：流量 / 容量</translation></message>
<message><source>Label: room at cost per unit</source><translation>标签：剩余容量及单位费用</translation></message>
<message><source>Label: the arc's cost</source><translation>标签：弧的费用</translation></message>
<message><source>Labelling finds the path {route}, at {unit_cost} a unit.</source><translation>标号法找到路 {route}，单位费用为 {unit_cost}。</translation></message>
<message><source>Language</source><translation>语言</translation></message>
<message><source>Largest flows</source><translation>流量最大</translation></message>
<message><source>Late</source><translation>延迟交付</translation></message>
<message><source>Later</source><translation>稍后</translation></message>
<message><source>Latitude</source><translation>纬度</translation></message>
<message><source>Lay Out</source><translation>布局</translation></message>
<message><source>Lay Out by Flow</source><translation>按流量布局</translation></message>
<message><source>Layered Layout</source><translation>分层布局</translation></message>
<message><source>Least-cost paths</source><translation>最小费用路</translation></message>
<message><source>Leave It Out</source><translation>不使用</translation></message>
<message><source>Leave Them Out</source><translation>不使用这些属性</translation></message>
<message><source>Leaving</source><translation>发出</translation></message>
<message><source>Leaving it unmet costs {cost}.</source><translation>缺货的费用为 {cost}。</translation></message>
<message><source>Left</source><translation>左边</translation></message>
<message><source>Let Sources Supply More</source><translation>让发点多供应</translation></message>
<message><source>Let the Solver Choose</source><translation>由求解器选择</translation></message>
<message><source>Lets later units cost less than earlier ones.</source><translation>允许后面的单位比前面的便宜。</translation></message>
<message><source>Lets this node’s demand go unmet, at a cost for each unit.</source><translation>允许此节点的需求得不到满足，按单位计费。</translation></message>
<message><source>Light</source><translation>浅色</translation></message>
<message><source>Limit</source><translation>上限</translation></message>
<message><source>Limit on unmet demand</source><translation>缺货上限</translation></message>
<message><source>Limit what is made or sold there, or give an arc on the way a capacity.</source><translation>给那里的产量、销量或其间的一条弧设定上限。</translation></message>
<message><source>Limits</source><translation>限制</translation></message>
<message><source>Line Up</source><translation>对齐与分布</translation></message>
<message><source>Linear</source><translation>线性</translation></message>
<message><source>Linear term a</source><translation>一次项系数 a</translation></message>
<message><source>Loading the fast solvers…</source><translation>正在加载快速求解器…</translation></message>
<message><source>Longitude</source><translation>经度</translation></message>
<message><source>Looking for another plan</source><translation>正在寻找其他最优解</translation></message>
<message><source>Looking for bottlenecks</source><translation>正在查找瓶颈</translation></message>
<message><source>Loss</source><translation>损耗</translation></message>
<message><source>Loss (%) or gain (×)</source><translation>损耗（%）或增益（×）</translation></message>
<message><source>Loss or gain</source><translation>损耗或增益</translation></message>
<message><source>Losses and yields</source><translation>损耗与产出率</translation></message>
<message><source>Lost</source><translation>损耗量</translation></message>
<message><source>Lost each period</source><translation>每时段损耗</translation></message>
<message><source>Lost in stores</source><translation>库存损耗</translation></message>
<message><source>Lost on arcs</source><translation>弧上损耗</translation></message>
<message><source>Lost on the way, in the periods that could have supplied it: {places}.</source><translation>在本可供应它的那些时段里，途中损耗：{places}。</translation></message>
<message><source>Lost on the way: {places}.</source><translation>途中损耗：{places}。</translation></message>
<message><source>Lower bound</source><translation>下界</translation></message>
<message><source>Lower bound: {amount}</source><translation>下界：{amount}</translation></message>
<message><source>Lower or remove a minimum order that is marked in red.</source><translation>请降低或取消标为红色的起订量。</translation></message>
<message><source>Lower or remove a minimum order.</source><translation>请降低或取消某个起订量。</translation></message>
<message><source>Lowers the cost</source><translation>降低费用</translation></message>
<message><source>Lowest shift</source><translation>最小平移量</translation></message>
<message><source>Made</source><translation>产量</translation></message>
<message><source>Make It Two Arcs</source><translation>改为两条弧</translation></message>
<message><source>Manual</source><translation>手册</translation></message>
<message><source>Map coordinates are drawn north up, and scaled to suit the canvas.</source><translation>地图坐标按上北下南绘制，并已缩放以适合画布。</translation></message>
<message><source>Marginal</source><translation>边际</translation></message>
<message><source>Marginal Cost</source><translation>边际费用</translation></message>
<message><source>Marginal cost</source><translation>边际费用</translation></message>
<message><source>Marginal cost from here on</source><translation>此后的边际费用</translation></message>
<message><source>Marginal cost {cost}</source><translation>边际费用 {cost}</translation></message>
<message><source>Marginal profit {cost}</source><translation>边际利润 {cost}</translation></message>
<message><source>Market</source><translation>市场</translation></message>
<message><source>Matches</source><translation>匹配项</translation></message>
<message><source>Matrix</source><translation>矩阵</translation></message>
<message><source>Meet demand</source><translation>满足需求</translation></message>
<message><source>Merge</source><translation>合并</translation></message>
<message><source>Merge All</source><translation>全部合并</translation></message>
<message><source>Merge Nodes</source><translation>合并节点</translation></message>
<message><source>Merged into {name}.</source><translation>已合并到 {name}。</translation></message>
<message><source>Method</source><translation>算法</translation></message>
<message><source>Minimum</source><translation>最低值</translation></message>
<message><source>Minimum batch</source><translation>最小批量</translation></message>
<message><source>Minimum closing stock</source><translation>最低期末库存</translation></message>
<message><source>Minimum order</source><translation>起订量</translation></message>
<message><source>Minimum order on handling</source><translation>中转的起订量</translation></message>
<message><source>Minimum order on sales</source><translation>销售的起订量</translation></message>
<message><source>Minimum order on storage</source><translation>仓储的起订量</translation></message>
<message><source>Minimum production</source><translation>最低产量</translation></message>
<message><source>Minimum sales</source><translation>最低销量</translation></message>
<message><source>Minimum stock</source><translation>最低库存</translation></message>
<message><source>Minimum-cost flow with piecewise-linear convex costs, based on Xie Zheng's two methods.</source><translation>凸分段线性费用的最小费用流，基于谢政的两种算法。</translation></message>
<message><source>Minus revenue</source><translation>减去收入</translation></message>
<message><source>Model and methods</source><translation>模型与算法</translation></message>
<message><source>Months</source><translation>月</translation></message>
<message><source>More Examples</source><translation>更多示例</translation></message>
<message><source>More capacity alone will not help, because an arc that is forced open must carry its minimum order.</source><translation>只增加容量无济于事，因为被强制启用的弧必须承载其起订量。</translation></message>
<message><source>More capacity delivers more, and saves {amount} per unit.</source><translation>增加容量可多送达，且每单位节省 {amount}。</translation></message>
<message><source>More capacity delivers more, at a cost of {amount} per unit.</source><translation>增加容量可多送达，每单位费用为 {amount}。</translation></message>
<message><source>More capacity saves {amount} per unit.</source><translation>每增加一单位容量可节省 {amount}。</translation></message>
<message><source>More capacity will not help. Add an arc, or reduce a lower bound.</source><translation>扩容无济于事：需要添加新弧或减小下界。</translation></message>
<message><source>More capacity will not help. Change the amounts, or add another way to meet them.</source><translation>扩容无济于事：需要改变供需量，或另设满足供需的途径。</translation></message>
<message><source>More capacity will not help. Change the supplies, the demands or the balance mode.</source><translation>扩容无济于事：请修改供应量、需求量或平衡方式。</translation></message>
<message><source>More capacity will not help. Reopen an arc, add an arc, or reduce a lower bound.</source><translation>扩容无济于事：需要重新开放一条弧、添加新弧或减小下界。</translation></message>
<message><source>More for “{curve}”</source><translation>“{curve}”的更多项</translation></message>
<message><source>More minimums are above their limits: {count}.</source><translation>另有 {count} 个起订量高于其上限。</translation></message>
<message><source>More names look alike: {count}.</source><translation>另有 {count} 组名称相似。</translation></message>
<message><source>Most that can be sold</source><translation>销量上限</translation></message>
<message><source>Most worth expanding</source><translation>最值得扩容</translation></message>
<message><source>Move</source><translation>移动</translation></message>
<message><source>Move Label</source><translation>移动标签</translation></message>
<message><source>Moving supply or demand along {route} costs {unit_cost} a unit.</source><translation>沿 {route} 转移供应量或需求量，单位费用为 {unit_cost}。</translation></message>
<message><source>Multiply</source><translation>乘以</translation></message>
<message><source>NUMBA_DISABLE_JIT is set</source><translation>设置了 NUMBA_DISABLE_JIT</translation></message>
<message><source>Name</source><translation>名称</translation></message>
<message><source>Names</source><translation>名称</translation></message>
<message><source>Negative cycles</source><translation>负回路</translation></message>
<message><source>Neither</source><translation>中间点</translation></message>
<message><source>Net outflow</source><translation>净流出量</translation></message>
<message><source>Network</source><translation>网络</translation></message>
<message><source>Network simplex</source><translation>网络单纯形</translation></message>
<message><source>Networks and tables</source><translation>网络和表格</translation></message>
<message><source>New</source><translation>新建</translation></message>
<message><source>New Matrix</source><translation>新建矩阵</translation></message>
<message><source>New Scenario</source><translation>新建方案</translation></message>
<message><source>New Scenario…</source><translation>新建方案…</translation></message>
<message><source>New Window</source><translation>新建窗口</translation></message>
<message><source>New from a Matrix</source><translation>从矩阵新建</translation></message>
<message><source>Next Bad Cell</source><translation>下一个问题单元格</translation></message>
<message><source>Next Period</source><translation>下一时段</translation></message>
<message><source>Next Scenario</source><translation>下一个方案</translation></message>
<message><source>Next step</source><translation>下一步</translation></message>
<message><source>Next: {columns}.</source><translation>接下来：{columns}。</translation></message>
<message><source>No Solver model is saved, so the formulas on {sheet} were read as one: {target} is the total, {changing} may change, and {constraints} must hold.</source><translation>未保存规划求解模型，因此将{sheet}中的公式读作模型：目标为 {target}，可变单元格为 {changing}，约束为 {constraints}。</translation></message>
<message><source>No amount has an optimum.</source><translation>任何发送量都没有最优解。</translation></message>
<message><source>No amounts were found, so this was read as a one-to-one assignment.</source><translation>未找到供需量，因此按一对一指派问题读取。</translation></message>
<message><source>No arc</source><translation>没有弧</translation></message>
<message><source>No arc carries flow.</source><translation>没有弧承载流量。</translation></message>
<message><source>No arc in use has a limit.</source><translation>使用中的弧都没有上限。</translation></message>
<message><source>No arc is full, so more capacity would save nothing.</source><translation>没有饱和弧，增加容量不会节省费用。</translation></message>
<message><source>No arc touches {names}. Is the spelling the same?</source><translation>没有弧连到 {names}。拼写是否一致？</translation></message>
<message><source>No cheaper flow is left for these choices.</source><translation>在这些选择下已没有更便宜的流。</translation></message>
<message><source>No costs were found, so every arc costs 0.</source><translation>未找到费用，因此每条弧的费用都是 0。</translation></message>
<message><source>No demand was found.</source><translation>未找到需求量。</translation></message>
<message><source>No limit is reached, so more capacity would save nothing.</source><translation>没有达到任何上限，因此增加容量不会节省费用。</translation></message>
<message><source>No limit was taken from {columns}.</source><translation>{columns}未用作限制。</translation></message>
<message><source>No negative cycle is left, so this flow is optimal.</source><translation>已不存在负回路，因此这个流是最优的。</translation></message>
<message><source>No network yet</source><translation>尚无网络</translation></message>
<message><source>No periods</source><translation>不分时段</translation></message>
<message><source>No plan was found</source><translation>未找到计划</translation></message>
<message><source>No plan yet</source><translation>尚无方案</translation></message>
<message><source>No printer is installed. To make a PDF, choose Export.</source><translation>未安装打印机。如需生成 PDF，请选择“导出”。</translation></message>
<message><source>No recovery copy could be written, so save often: {reason}</source><translation>无法保留恢复副本，请经常保存：{reason}</translation></message>
<message><source>No supply can reach it.</source><translation>没有供应能到达此处。</translation></message>
<message><source>No supply or demand was found, so nothing needs to flow.</source><translation>未找到供应量或需求量，因此无需任何流量。</translation></message>
<message><source>No supply was found.</source><translation>未找到供应量。</translation></message>
<message><source>Node</source><translation>节点</translation></message>
<message><source>Node Prices</source><translation>节点价格</translation></message>
<message><source>Node Table</source><translation>节点表</translation></message>
<message><source>Node attributes not used: {columns}.</source><translation>未使用的节点属性：{columns}。</translation></message>
<message><source>Node name</source><translation>节点名</translation></message>
<message><source>Node {name}</source><translation>节点 {name}</translation></message>
<message><source>Nodes</source><translation>节点</translation></message>
<message><source>Nodes after the last one stand for the balance mode {mode}.</source><translation>最后一个节点之后的节点用于表示平衡方式 {mode}。</translation></message>
<message><source>Nodes and edges that exist only at certain times were read as always there.</source><translation>仅在特定时间存在的节点和边已按始终存在读取。</translation></message>
<message><source>Nodes that shared a name were numbered: {names}.</source><translation>同名的节点已加上编号：{names}。</translation></message>
<message><source>Nodes: {count}</source><translation>节点：{count}</translation></message>
<message><source>Nodes: {nodes}    Arcs: {arcs}</source><translation>节点：{nodes}    弧：{arcs}</translation></message>
<message><source>Nodes: {nodes}  ·  Arcs: {arcs}  ·  Supply: {supply}  ·  Demand: {demand}</source><translation>节点：{nodes}  ·  弧：{arcs}  ·  供应量：{supply}  ·  需求量：{demand}</translation></message>
<message><source>None</source><translation>无</translation></message>
<message><source>None yet</source><translation>暂无</translation></message>
<message><source>Not opened</source><translation>未启用</translation></message>
<message><source>Not opened in other periods: {names}.</source><translation>在其他时段未启用：{names}。</translation></message>
<message><source>Not opened in {when}: {names}.</source><translation>在 {when} 未启用：{names}。</translation></message>
<message><source>Not opened, so it has no price.</source><translation>未启用，因此没有价格。</translation></message>
<message><source>Not opened: {names}.</source><translation>未启用：{names}。</translation></message>
<message><source>Not part of the problem: {columns}.</source><translation>不参与求解：{columns}。</translation></message>
<message><source>Not solved</source><translation>未求解</translation></message>
<message><source>Not used</source><translation>不使用</translation></message>
<message><source>Note</source><translation>注释</translation></message>
<message><source>Notes from when the file was opened: {count}.</source><translation>打开文件时的说明：{count} 条。</translation></message>
<message><source>Nothing</source><translation>不显示</translation></message>
<message><source>Nothing can flow through {names}: a supply, a demand or an arc is missing.</source><translation>{names} 缺少供需量或弧，因此不会有流量经过。</translation></message>
<message><source>Nothing flows at {name}.</source><translation>{name} 处没有流量。</translation></message>
<message><source>Nothing found. The manual is in English; try fewer words.</source><translation>未找到。手册为英文；请试试更少的词。</translation></message>
<message><source>Nothing here varies by period, so edits apply to all periods.</source><translation>这里没有随时段变化的数值，修改将用于所有时段。</translation></message>
<message><source>Nothing limits the flow on {places}, and more of it always pays, so the cost falls without end.</source><translation>{places} 上的流量不受限制，而且越多越划算，所以费用无限下降。</translation></message>
<message><source>Nothing may be late.</source><translation>不允许延迟交付。</translation></message>
<message><source>Nothing more can be sent or is needed, so this flow is optimal.</source><translation>已不能或不必再发送，因此这个流是最优的。</translation></message>
<message><source>Nothing to import</source><translation>不导入</translation></message>
<message><source>Nothing varies yet. Select a node or an arc, and choose Vary by Period.</source><translation>还没有随时段变化的数值。请选中节点或弧，再选择“随时段变化”。</translation></message>
<message><source>Numbers</source><translation>编号</translation></message>
<message><source>OK</source><translation>确定</translation></message>
<message><source>Of this flow, {amount} arrives and {change} is lost.</source><translation>其中 {amount} 到达，{change} 损耗。</translation></message>
<message><source>Of {sent} sent on these routes, {lost} is lost and {arrived} arrives.</source><translation>这些路线上发出 {sent}，损耗 {lost}，到达 {arrived}。</translation></message>
<message><source>On its way from</source><translation>在途，来自</translation></message>
<message><source>On the way</source><translation>在途</translation></message>
<message><source>On these arcs, what leaves in one period arrives in a later one. The flow and its cost are counted in the period of departure.</source><translation>在这些弧上，某一时段发出的货物要在之后的时段才到达。其流量和费用计入发出的时段。</translation></message>
<message><source>One Source, One Sink</source><translation>单发点单收点</translation></message>
<message><source>One more unit here is worth {price}.</source><translation>此处再多一个单位价值 {price}。</translation></message>
<message><source>One more unit would cost {cost}, mostly in handling.</source><translation>再供应一个单位需 {cost}，主要是中转费用。</translation></message>
<message><source>One more unit would cost {cost}, mostly in lost sales.</source><translation>再供应一个单位需 {cost}，主要是销售损失。</translation></message>
<message><source>One more unit would cost {cost}, mostly in production.</source><translation>再供应一个单位需 {cost}，主要是生产费用。</translation></message>
<message><source>One more unit would cost {cost}, mostly in storage.</source><translation>再供应一个单位需 {cost}，主要是仓储费用。</translation></message>
<message><source>One more unit would cost {cost}, mostly in transport.</source><translation>再供应一个单位需 {cost}，主要是运输费用。</translation></message>
<message><source>One more unit would cost {cost}.</source><translation>再供应一个单位需 {cost}。</translation></message>
<message><source>One page to read, print or send: the answer, the picture, the flows with their costs, the bottlenecks and the plots.</source><translation>可阅读、打印或发送的单个页面：解、图、流量及其费用、瓶颈和图表。</translation></message>
<message><source>One per line, or pasted from a spreadsheet</source><translation>每行一个，或从电子表格粘贴</translation></message>
<message><source>One unit is sent from {start} to {end}.</source><translation>从{start}向{end}输送一个单位。</translation></message>
<message><source>Only This Node's Neighbourhood</source><translation>仅显示此节点的邻域</translation></message>
<message><source>Only half of the matrix is filled, so each cost applies in both directions.</source><translation>矩阵只填了一半，因此每项费用适用于两个方向。</translation></message>
<message><source>Only the Largest</source><translation>仅显示最大的</translation></message>
<message><source>Only the Largest Flows</source><translation>仅显示最大的流量</translation></message>
<message><source>Only the first network was read, up to line {number}.</source><translation>只读取了第一个网络（到第 {number} 行为止）。</translation></message>
<message><source>Only the first {count} selected rows are marked here.</source><translation>此处只标出了所选的前 {count} 行。</translation></message>
<message><source>Only the numbers for {period} are kept.</source><translation>只保留 {period} 的数值。</translation></message>
<message><source>Opacity</source><translation>不透明度</translation></message>
<message><source>Open</source><translation>打开</translation></message>
<message><source>Open Example</source><translation>打开示例</translation></message>
<message><source>Open Recent</source><translation>最近打开</translation></message>
<message><source>Open a File…</source><translation>打开文件…</translation></message>
<message><source>Open in {used} of {count} periods</source><translation>在 {count} 个时段中的 {used} 个启用</translation></message>
<message><source>Open one network at a time. Only tables can be opened together.</source><translation>一次只能打开一个网络；只有表格可以成组打开。</translation></message>
<message><source>Opened</source><translation>已启用</translation></message>
<message><source>Opened for {cost}.</source><translation>已启用，费用 {cost}。</translation></message>
<message><source>Opened: {names}.</source><translation>已启用：{names}。</translation></message>
<message><source>Opening</source><translation>正在打开</translation></message>
<message><source>Opening cost</source><translation>启用费用</translation></message>
<message><source>Opening cost of From</source><translation>起点的启用费用</translation></message>
<message><source>Opening costs</source><translation>启用费用</translation></message>
<message><source>Opening stock</source><translation>期初库存</translation></message>
<message><source>Opening stock at {name}</source><translation>{name} 的期初库存</translation></message>
<message><source>Open…</source><translation>打开…</translation></message>
<message><source>Optimal</source><translation>最优</translation></message>
<message><source>Or start from an example, or from a file of your own:</source><translation>也可以从示例或您自己的文件开始：</translation></message>
<message><source>Other limits reached: {count}.</source><translation>另有 {count} 处限制已达到。</translation></message>
<message><source>Other plans cost the same.</source><translation>还有其他解的费用与此相同。</translation></message>
<message><source>Other spellings were merged into {names}.</source><translation>其他写法已合并到 {names}。</translation></message>
<message><source>Over time</source><translation>随时间的变化</translation></message>
<message><source>Overwrite</source><translation>覆盖</translation></message>
<message><source>PDF picture</source><translation>PDF 图片</translation></message>
<message><source>PDF, a page for each step</source><translation>PDF，每步一页</translation></message>
<message><source>PNG picture</source><translation>PNG 图片</translation></message>
<message><source>Page</source><translation>页面</translation></message>
<message><source>Paid</source><translation>实付</translation></message>
<message><source>Paid in each period in which this is used at all.</source><translation>凡是用到它的时段都要支付。</translation></message>
<message><source>Paid once, if this node is used at all. The solver chooses whether to open it.</source><translation>只要用到此节点就支付一次。是否启用由求解器决定。</translation></message>
<message><source>Parallel arcs</source><translation>平行弧</translation></message>
<message><source>Passed through</source><translation>通过量</translation></message>
<message><source>Passes on {amount}.</source><translation>转运 {amount}。</translation></message>
<message><source>Paste</source><translation>粘贴</translation></message>
<message><source>Paste Cost Curve</source><translation>粘贴费用曲线</translation></message>
<message><source>Paste a Matrix</source><translation>粘贴矩阵</translation></message>
<message><source>Paste as New Rows</source><translation>粘贴为新行</translation></message>
<message><source>Paste two columns from a spreadsheet here.</source><translation>在此粘贴电子表格中的两列。</translation></message>
<message><source>Pasted one number for each period. The By Period table lists them.</source><translation>已为每个时段粘贴一个数，可在“按时段”表中查看。</translation></message>
<message><source>Pasted points: amount, revenue</source><translation>粘贴的点：数量、收入</translation></message>
<message><source>Pasted points: flow, total cost</source><translation>粘贴点：流量、总费用</translation></message>
<message><source>Pasted rows</source><translation>粘贴的行</translation></message>
<message><source>Pasted segments: up to, cost per unit</source><translation>粘贴分段：上限、单位费用</translation></message>
<message><source>Pasted segments: up to, price</source><translation>粘贴的分段：上限、单价</translation></message>
<message><source>Pasted table</source><translation>粘贴的表格</translation></message>
<message><source>Pasting</source><translation>正在粘贴</translation></message>
<message><source>Pattern</source><translation>样式</translation></message>
<message><source>Penalty around a target</source><translation>偏离目标的罚金</translation></message>
<message><source>Penalty per unit over</source><translation>每多一单位的罚金</translation></message>
<message><source>Penalty per unit short</source><translation>每少一单位的罚金</translation></message>
<message><source>Per unit</source><translation>每单位</translation></message>
<message><source>Performance</source><translation>性能</translation></message>
<message><source>Period</source><translation>时段</translation></message>
<message><source>Periods</source><translation>时段</translation></message>
<message><source>Periods and the nodes' curves are written as further nodes and arcs.</source><translation>时段和节点曲线以附加的节点和弧写出。</translation></message>
<message><source>Periods…</source><translation>时段…</translation></message>
<message><source>Phase</source><translation>阶段</translation></message>
<message><source>Pictures</source><translation>图片</translation></message>
<message><source>Pin as Baseline</source><translation>设为基准</translation></message>
<message><source>Pinned. Edit the network to see what changes.</source><translation>已设为基准。编辑网络即可看到变化。</translation></message>
<message><source>Plans over time</source><translation>多时段计划</translation></message>
<message><source>Plant</source><translation>工厂</translation></message>
<message><source>Plant and market</source><translation>工厂兼市场</translation></message>
<message><source>Play Through the Periods</source><translation>依次播放各时段</translation></message>
<message><source>Play or pause</source><translation>播放或暂停</translation></message>
<message><source>Plot</source><translation>图线</translation></message>
<message><source>Plot cost against</source><translation>横轴</translation></message>
<message><source>Point at the Cells</source><translation>指出单元格</translation></message>
<message><source>Point: 1,234.5</source><translation>点：1,234.5</translation></message>
<message><source>Position</source><translation>位置</translation></message>
<message><source>Position x</source><translation>位置 x</translation></message>
<message><source>Position y</source><translation>位置 y</translation></message>
<message><source>Positions were scaled to suit the canvas.</source><translation>位置已缩放以适合画布。</translation></message>
<message><source>Power Dispatch</source><translation>电力调度</translation></message>
<message><source>Power β</source><translation>指数 β</translation></message>
<message><source>Practical capacity c</source><translation>实际通行能力 c</translation></message>
<message><source>Preparing the fast solvers</source><translation>正在准备快速求解器</translation></message>
<message><source>Press F5 to search again.</source><translation>按 F5 重新搜索。</translation></message>
<message><source>Press F5 to solve first.</source><translation>请先按 F5 求解。</translation></message>
<message><source>Press F5 to solve. The result for this item, and what would improve it, will appear here.</source><translation>按 F5 求解。这里将显示结果以及改进的办法。</translation></message>
<message><source>Preview</source><translation>预览</translation></message>
<message><source>Preview of the network</source><translation>网络预览</translation></message>
<message><source>Previous Period</source><translation>上一时段</translation></message>
<message><source>Previous step</source><translation>上一步</translation></message>
<message><source>Price</source><translation>价格</translation></message>
<message><source>Price in the first tier</source><translation>第一档单价</translation></message>
<message><source>Price per unit</source><translation>单价</translation></message>
<message><source>Price that rises with volume</source><translation>随数量上涨的价格</translation></message>
<message><source>Price: {price}</source><translation>价格：{price}</translation></message>
<message><source>Prices</source><translation>售价</translation></message>
<message><source>Prices from a Shape</source><translation>由形状生成售价</translation></message>
<message><source>Prices hold for the present choices.</source><translation>价格仅在当前选择下成立。</translation></message>
<message><source>Printing</source><translation>正在打印</translation></message>
<message><source>Print…</source><translation>打印…</translation></message>
<message><source>Production</source><translation>生产</translation></message>
<message><source>Production at {name}</source><translation>{name} 的生产</translation></message>
<message><source>Production cost</source><translation>生产费用</translation></message>
<message><source>Production limit</source><translation>产量上限</translation></message>
<message><source>Profit</source><translation>利润</translation></message>
<message><source>Profit in all periods {cost}</source><translation>全部时段利润 {cost}</translation></message>
<message><source>Profit in this period {cost}</source><translation>本时段利润 {cost}</translation></message>
<message><source>Profit {cost}</source><translation>利润 {cost}</translation></message>
<message><source>Profits were read as negative costs, so the lowest cost is the highest profit.</source><translation>利润已转为负费用，因此最小费用即最大利润。</translation></message>
<message><source>Progress</source><translation>进度</translation></message>
<message><source>Quadratic</source><translation>二次</translation></message>
<message><source>Quarters</source><translation>季度</translation></message>
<message><source>Quit</source><translation>退出</translation></message>
<message><source>Q{number}</source><translation>第{number}季度</translation></message>
<message><source>Raise Capacities</source><translation>提高容量</translation></message>
<message><source>Raise Limits</source><translation>提高上限</translation></message>
<message><source>Raising a limit here would not help.</source><translation>此处没有上限制约当前的解。</translation></message>
<message><source>Ranking</source><translation>排序方式</translation></message>
<message><source>Read</source><translation>读取</translation></message>
<message><source>Read Again</source><translation>重新读取</translation></message>
<message><source>Read Row</source><translation>读入此行</translation></message>
<message><source>Reading the Solver model</source><translation>正在读取规划求解模型</translation></message>
<message><source>Reading the canvas</source><translation>看懂画布</translation></message>
<message><source>Reading the file</source><translation>正在读取文件</translation></message>
<message><source>Reading the table</source><translation>正在读取表格</translation></message>
<message><source>Reading…</source><translation>正在读取…</translation></message>
<message><source>Received</source><translation>收到</translation></message>
<message><source>Receives {amount}.</source><translation>收到 {amount}。</translation></message>
<message><source>Recent files</source><translation>最近的文件</translation></message>
<message><source>Reconnect Arc</source><translation>重新连接弧</translation></message>
<message><source>Recording the steps</source><translation>正在记录各步</translation></message>
<message><source>Redo</source><translation>重做</translation></message>
<message><source>Redo {edit}</source><translation>重做{edit}</translation></message>
<message><source>Remove</source><translation>移除</translation></message>
<message><source>Remove an edit to use the base's value again.</source><translation>移除某项修改后，该处重新跟随基础方案。</translation></message>
<message><source>Remove from Scenario</source><translation>从方案中移除</translation></message>
<message><source>Remove the current segment</source><translation>移除当前分段</translation></message>
<message><source>Remove “{curve}”</source><translation>移除“{curve}”</translation></message>
<message><source>Removed, with their numbers: {names}.</source><translation>连同数值一起删除：{names}。</translation></message>
<message><source>Rename</source><translation>重命名</translation></message>
<message><source>Rename Scenario</source><translation>重命名方案</translation></message>
<message><source>Rename Scenario…</source><translation>重命名方案…</translation></message>
<message><source>Renamed: {names}.</source><translation>重命名：{names}。</translation></message>
<message><source>Reopen</source><translation>重新开放</translation></message>
<message><source>Repeated pairs are</source><translation>重复的起终点是</translation></message>
<message><source>Replace</source><translation>替换</translation></message>
<message><source>Rescale</source><translation>调整比例</translation></message>
<message><source>Reservoir with a Dry Summer</source><translation>干旱夏季的水库</translation></message>
<message><source>Reset Bend and Label</source><translation>重置弯曲和标签</translation></message>
<message><source>Residual graph G(f)</source><translation>增量图 G(f)</translation></message>
<message><source>Restore</source><translation>恢复</translation></message>
<message><source>Restoring</source><translation>正在恢复</translation></message>
<message><source>Result</source><translation>结果</translation></message>
<message><source>Return</source><translation>回流</translation></message>
<message><source>Revenue</source><translation>收入</translation></message>
<message><source>Reverse</source><translation>反转</translation></message>
<message><source>Reverse Arc</source><translation>反转弧</translation></message>
<message><source>Road congestion (BPR)</source><translation>道路拥堵（BPR）</translation></message>
<message><source>Role of column {name}</source><translation>列{name}的用途</translation></message>
<message><source>Role of this row</source><translation>此行的用途</translation></message>
<message><source>Route</source><translation>路线</translation></message>
<message><source>Routes</source><translation>路线</translation></message>
<message><source>Routes from {name}</source><translation>从 {name} 出发的路线</translation></message>
<message><source>Routes that serve {name}</source><translation>供应 {name} 的路线</translation></message>
<message><source>Routes through {name}</source><translation>经过 {name} 的路线</translation></message>
<message><source>Row {number}</source><translation>第 {number} 行</translation></message>
<message><source>Row {number}: {cells}</source><translation>第 {number} 行：{cells}</translation></message>
<message><source>Rows and columns are paired one to one.</source><translation>行与列一一配对。</translation></message>
<message><source>Rows that are hidden or filtered out were read too: {rows}.</source><translation>隐藏或被筛选掉的行也已读入：{rows}。</translation></message>
<message><source>Rows that differ in {column} became parallel arcs. If they are periods, say so (--columns={roles}).</source><translation>{column}不同的行已成为平行弧。如果它们是时段，请指明（--columns={roles}）。</translation></message>
<message><source>Rules still apply when the base changes. Numbers typed in this scenario stay as typed.</source><translation>规则跟随基础方案；在本方案中输入的数值保持不变。</translation></message>
<message><source>Running cost</source><translation>运行费用</translation></message>
<message><source>SOURCE and SINK have no amounts, so a free arc leads from SINK back to SOURCE.</source><translation>SOURCE 和 SINK 没有给出数量，因此添加了一条从 SINK 回到 SOURCE 的零费用弧。</translation></message>
<message><source>SOURCE and SINK have no amounts, so they give and take whatever is needed.</source><translation>SOURCE 和 SINK 没有供需量，因此它们按需要供应和接收。</translation></message>
<message><source>SVG picture</source><translation>SVG 图片</translation></message>
<message><source>Sales at {name}</source><translation>{name} 的销售</translation></message>
<message><source>Sales limit</source><translation>销量上限</translation></message>
<message><source>Same as System</source><translation>跟随系统</translation></message>
<message><source>Save</source><translation>保存</translation></message>
<message><source>Save As</source><translation>另存为</translation></message>
<message><source>Save As…</source><translation>另存为…</translation></message>
<message><source>Save the changes to {name}?</source><translation>要保存对 {name} 的修改吗？</translation></message>
<message><source>Saved as a rule: {rule}. See Scenario ▸ Edits.</source><translation>已保存为规则：{rule}。参见“方案 ▸ 修改内容”。</translation></message>
<message><source>Saved {name}.</source><translation>已保存 {name}。</translation></message>
<message><source>Saving</source><translation>正在保存</translation></message>
<message><source>Saving per unit</source><translation>每单位节省</translation></message>
<message><source>Say where they are ({options}).</source><translation>请指出它们的位置（{options}）。</translation></message>
<message><source>Scale</source><translation>缩放倍数</translation></message>
<message><source>Scale (%)</source><translation>缩放（%）</translation></message>
<message><source>Scale or Shift</source><translation>缩放或平移数值</translation></message>
<message><source>Scale or Shift…</source><translation>缩放或平移数值…</translation></message>
<message><source>Scenario</source><translation>方案</translation></message>
<message><source>Scenario: {name}</source><translation>方案：{name}</translation></message>
<message><source>Scenarios</source><translation>方案</translation></message>
<message><source>Scenarios do not come back, so keep your network file too.</source><translation>重新打开时不会恢复各个方案，因此请同时保留网络文件。</translation></message>
<message><source>Search Commands</source><translation>搜索命令</translation></message>
<message><source>Search Commands…</source><translation>搜索命令…</translation></message>
<message><source>Search results</source><translation>搜索结果</translation></message>
<message><source>Search the manual</source><translation>搜索手册</translation></message>
<message><source>Sections found: {count}</source><translation>找到 {count} 节</translation></message>
<message><source>Segment capacities are</source><translation>分段的容量是</translation></message>
<message><source>Segment number</source><translation>分段序号</translation></message>
<message><source>Segment width</source><translation>分段宽度</translation></message>
<message><source>Segments</source><translation>分段</translation></message>
<message><source>Segments: {count}. Largest error in total cost: {error}.</source><translation>分段数：{count}。总费用的最大误差：{error}。</translation></message>
<message><source>Select</source><translation>选择</translation></message>
<message><source>Select All</source><translation>全选</translation></message>
<message><source>Select Next</source><translation>选择下一个</translation></message>
<message><source>Select Previous</source><translation>选择上一个</translation></message>
<message><source>Select a node that has a Production cost. Then type setup 500.</source><translation>请选择有生产费用的节点，然后输入 setup 500。</translation></message>
<message><source>Select a node to see where its flow comes from, or goes.</source><translation>选择一个节点，查看其流量的来源或去向。</translation></message>
<message><source>Select an arc for a fixed charge, or a node for an opening cost. Then type fixed 500.</source><translation>固定费用请选择弧，启用费用请选择节点，然后输入 fixed 500。</translation></message>
<message><source>Select an arc, and type costs that fall: 100 6 4 is 6 up to 100, and 4 beyond.</source><translation>请选择一条弧，并输入递减的费用：100 6 4 表示 100 以内为 6，超出部分为 4。</translation></message>
<message><source>Select an arc, or a node that has Storage. Then type loss 10% or gain 1.05.</source><translation>请选择一条弧或有仓储的节点，然后输入 loss 10% 或 gain 1.05。</translation></message>
<message><source>Select an arc, or a node that has a Production cost. Then type min 20.</source><translation>请选择一条弧或有生产费用的节点，然后输入 min 20。</translation></message>
<message><source>Select one arc on the canvas.</source><translation>请在画布上选择一条弧。</translation></message>
<message><source>Select one arc, or one node that has a cost, a price or a limit.</source><translation>请选择一条弧，或一个带有费用、售价或上限的节点。</translation></message>
<message><source>Selected capacity or limit</source><translation>所选容量或上限</translation></message>
<message><source>Selling price</source><translation>售价</translation></message>
<message><source>Sending along least-cost paths</source><translation>沿最小费用路增广</translation></message>
<message><source>Sends {amount}.</source><translation>发出 {amount}。</translation></message>
<message><source>Sent</source><translation>发出</translation></message>
<message><source>Sent to the printer.</source><translation>已发送到打印机。</translation></message>
<message><source>Set Every Amount to 1</source><translation>供需量全部设为 1</translation></message>
<message><source>Set-up charge</source><translation>准备费用</translation></message>
<message><source>Several Products Are Not Modelled…</source><translation>不支持多种产品…</translation></message>
<message><source>Several products are not modelled: all units in a network are alike. If your products share no capacity, make a copy of the network for each (Select All, then Duplicate), and they are solved together. If they do share a capacity, divide it between the copies; the plan is then the best for that division only.</source><translation>不支持多种产品：网络中的所有单位都是同一种。如果各产品不共用容量，请为每种产品复制一份网络（全选，再创建副本），它们会一起求解。如果共用容量，请把容量分给各个副本；所得方案只对这种分法最优。</translation></message>
<message><source>Shape</source><translation>形状</translation></message>
<message><source>Shape…</source><translation>形状…</translation></message>
<message><source>Shortage</source><translation>缺货</translation></message>
<message><source>Shortages</source><translation>缺货</translation></message>
<message><source>Shortcuts</source><translation>快捷键</translation></message>
<message><source>Show</source><translation>显示</translation></message>
<message><source>Show All</source><translation>全部显示</translation></message>
<message><source>Show All Arcs</source><translation>显示所有弧</translation></message>
<message><source>Show Another Plan</source><translation>显示另一最优解</translation></message>
<message><source>Show Answer</source><translation>显示当前解</translation></message>
<message><source>Show a plan with {amount}</source><translation>显示取 {amount} 的最优解</translation></message>
<message><source>Show flows at</source><translation>显示此处的流</translation></message>
<message><source>Show where</source><translation>查看不同之处</translation></message>
<message><source>Shutting it would also remove its demand of {amount}.</source><translation>关闭它也会取消它自身 {amount} 的需求。</translation></message>
<message><source>Side panel</source><translation>侧栏</translation></message>
<message><source>Simplified Chinese</source><translation>简体中文</translation></message>
<message><source>Sink</source><translation>收点</translation></message>
<message><source>Sinks</source><translation>汇点</translation></message>
<message><source>Sites</source><translation>候选地点</translation></message>
<message><source>Size of a tier</source><translation>每档的宽度</translation></message>
<message><source>Size of the picture</source><translation>与图同大</translation></message>
<message><source>Skip</source><translation>跳过</translation></message>
<message><source>Skip Its Row</source><translation>跳过所在行</translation></message>
<message><source>Skip Row</source><translation>跳过此行</translation></message>
<message><source>Skip Their Rows</source><translation>跳过这些行</translation></message>
<message><source>Skipped as titles or remarks: {rows}.</source><translation>作为标题或备注跳过：{rows}。</translation></message>
<message><source>Skipped: {rows}.</source><translation>已跳过：{rows}。</translation></message>
<message><source>Slide, 16:9</source><translation>幻灯片，16:9</translation></message>
<message><source>Smallest shortage</source><translation>最小缺货量</translation></message>
<message><source>Snap to Grid</source><translation>吸附到网格</translation></message>
<message><source>Snap to Neighbours</source><translation>吸附到相邻节点</translation></message>
<message><source>So much has changed on {sheet} that edited results cannot be picked out. Any edits in {ranges} were ignored.</source><translation>{sheet}的改动太多，无法找出被修改的结果。{ranges} 中如有修改，均已忽略。</translation></message>
<message><source>Sold</source><translation>销量</translation></message>
<message><source>Solve</source><translation>求解</translation></message>
<message><source>Solve After Each Edit</source><translation>每次编辑后自动求解</translation></message>
<message><source>Solver is set to reach a given value here, not a minimum or a maximum</source><translation>规划求解在此寻求的是给定的目标值，而不是最小值或最大值</translation></message>
<message><source>Solver model on {sheet}</source><translation>{sheet}上的规划求解模型</translation></message>
<message><source>Solver's reports were left out: {names}.</source><translation>已略过规划求解的报告：{names}。</translation></message>
<message><source>Solving</source><translation>正在求解</translation></message>
<message><source>Solving “{name}” ({number} of {count})</source><translation>正在求解“{name}”（第 {number} 个，共 {count} 个）</translation></message>
<message><source>Solving…</source><translation>正在求解…</translation></message>
<message><source>Some arcs are full, but adding capacity to any one of them alone would save nothing.</source><translation>有些弧已饱和，但单独扩容其中任何一条都不会节省费用。</translation></message>
<message><source>Some limits are reached, but raising any one of them alone would save nothing.</source><translation>有些上限已经达到，但单独提高其中任何一个都不会节省费用。</translation></message>
<message><source>Something went wrong in pwlgui. Your network is still here, and can be saved.</source><translation>pwlgui 出现了问题。您的网络仍在，并且可以保存。</translation></message>
<message><source>Sorting</source><translation>正在排序</translation></message>
<message><source>Source</source><translation>发点</translation></message>
<message><source>Source or sink</source><translation>发点或收点</translation></message>
<message><source>Sources</source><translation>源点</translation></message>
<message><source>Sources and sinks</source><translation>发点和收点</translation></message>
<message><source>Split</source><translation>拆分</translation></message>
<message><source>Split Arc</source><translation>拆分弧</translation></message>
<message><source>Split the current segment in two</source><translation>将当前分段一分为二</translation></message>
<message><source>Split with a Node</source><translation>用节点拆分</translation></message>
<message><source>Square term b</source><translation>二次项系数 b</translation></message>
<message><source>Start</source><translation>开始</translation></message>
<message><source>Start a Blank Matrix</source><translation>新建空白矩阵</translation></message>
<message><source>Status</source><translation>状态</translation></message>
<message><source>Step</source><translation>步骤</translation></message>
<message><source>Step Through</source><translation>逐步演示</translation></message>
<message><source>Step {number} of {count}</source><translation>第 {number} 步，共 {count} 步</translation></message>
<message><source>Steps</source><translation>步骤</translation></message>
<message><source>Still choosing what to open. Stop the search to use the best plan so far.</source><translation>仍在选择启用哪些。停止搜索即可使用目前最好的计划。</translation></message>
<message><source>Still owed when the plan ends: {amount}.</source><translation>计划结束时仍欠交 {amount}。</translation></message>
<message><source>Stock</source><translation>库存</translation></message>
<message><source>Stock at {name}</source><translation>{name} 的库存</translation></message>
<message><source>Stock lost (%) or gained (×)</source><translation>库存损耗（%）或增益（×）</translation></message>
<message><source>Stock that is kept from one period to the next.</source><translation>从一期留到下一期的库存。</translation></message>
<message><source>Stop</source><translation>停止</translation></message>
<message><source>Stopped. F5 goes on from this plan.</source><translation>已停止。按 F5 从这个解继续。</translation></message>
<message><source>Stops because</source><translation>受限原因</translation></message>
<message><source>Storage</source><translation>仓储</translation></message>
<message><source>Storage capacity</source><translation>库容</translation></message>
<message><source>Summary</source><translation>汇总</translation></message>
<message><source>Supplied</source><translation>实际供应量</translation></message>
<message><source>Supplies and demands are upper limits; as much as possible is delivered.</source><translation>供应量和需求量都是上限；尽可能多地送达。</translation></message>
<message><source>Supplies and demands in the margins</source><translation>表格边上的供需量</translation></message>
<message><source>Supplies are upper limits. Demand may go unmet only at nodes with a cost of unmet demand.</source><translation>供应量是上限。只有设了缺货费用的需求可以不满足。</translation></message>
<message><source>Supplies or demands are missing. Are they among the numbers in {places}?</source><translation>缺少供应量或需求量。它们是否在 {places} 的数字之中？</translation></message>
<message><source>Supplies were taken as upper limits.</source><translation>已将供应量视为上限。</translation></message>
<message><source>Supply</source><translation>供应量</translation></message>
<message><source>Supply (+) or demand (−)</source><translation>供应 (+) 或需求 (−)</translation></message>
<message><source>Supply Chain</source><translation>供应链</translation></message>
<message><source>Supply and demand differed by {miss}, from rounding, so {name} now has {amount}.</source><translation>供需因舍入相差 {miss}，因此 {name} 的数量改为 {amount}。</translation></message>
<message><source>Supply and demand do not match; the balance “{balance}” allows for that.</source><translation>供应量与需求量不相等；可改用平衡方式“{balance}”。</translation></message>
<message><source>Supply at {name}</source><translation>{name} 的供应</translation></message>
<message><source>Supply exceeds demand, so supplies were taken as upper limits.</source><translation>供应量大于需求量，因此将供应量视为上限。</translation></message>
<message><source>Supply of From</source><translation>起点的供应量</translation></message>
<message><source>Supply or demand</source><translation>供应量或需求量</translation></message>
<message><source>Supply {amount}</source><translation>供应 {amount}</translation></message>
<message><source>Supply {supply}  {relation}  Demand {demand}</source><translation>供应量 {supply}  {relation}  需求量 {demand}</translation></message>
<message><source>Supply: {amount}</source><translation>供应量：{amount}</translation></message>
<message><source>Switch Scenario</source><translation>切换方案</translation></message>
<message><source>Tab-separated table</source><translation>制表符分隔的表格</translation></message>
<message><source>Table</source><translation>表格</translation></message>
<message><source>Tables</source><translation>表格</translation></message>
<message><source>Tables that were not read: {names}.</source><translation>未读取的表格：{names}。</translation></message>
<message><source>Target</source><translation>目标</translation></message>
<message><source>That flow is not optimal, so its negative cycles are cancelled first.</source><translation>这个流不是最优的，因此先消去它的负回路。</translation></message>
<message><source>That is compared with the best plan so far.</source><translation>这是与目前最好的计划相比。</translation></message>
<message><source>The Arc Table lists them all.</source><translation>弧表中列出了所有的弧。</translation></message>
<message><source>The Solver model on {sheet} no longer fits its cells ({name}), so the tables were read instead, without its constraints.</source><translation>{sheet}上的规划求解模型已与单元格不符（{name}），因此改为读取表格，不含该模型的约束。</translation></message>
<message><source>The Solver model on {sheet} no longer fits its cells ({name}).</source><translation>{sheet}上的规划求解模型已与单元格不符（{name}）。</translation></message>
<message><source>The Solver model on {sheet} was ignored, and so were its constraints.</source><translation>{sheet}上的规划求解模型及其约束未被采用。</translation></message>
<message><source>The Solver model on {sheet} was read. Arcs are named by their cells.</source><translation>已读取{sheet}上的规划求解模型。弧以其单元格命名。</translation></message>
<message><source>The amount is what arrives, and a negative loss is a gain.</source><translation>数量指到达的量，负的损耗即增益。</translation></message>
<message><source>The amount to deliver is fixed at the maximum flow, {amount}.</source><translation>送达量已固定为最大流 {amount}。</translation></message>
<message><source>The amounts beside {labels} went to {names}, though the names differ.</source><translation>{labels} 旁边的数量已分别归给 {names}，尽管名称不同。</translation></message>
<message><source>The answer failed its check: {reason}.</source><translation>解未通过检验：{reason}。</translation></message>
<message><source>The answer leaves out the formula in {cell}: {reason}.</source><translation>答案未考虑 {cell} 中的公式：{reason}。</translation></message>
<message><source>The arc name {name} is used twice, so arcs were numbered.</source><translation>弧名{name}重复，因此各弧改用编号。</translation></message>
<message><source>The background was reduced to {width} × {height} pixels.</source><translation>背景图已缩小为 {width} × {height} 像素。</translation></message>
<message><source>The balance is “Deliver the most”, so this cost has no effect.</source><translation>平衡方式为“尽量多送”，因此这项费用不起作用。</translation></message>
<message><source>The baseline is too large to be saved with the file.</source><translation>基准太大，无法随文件保存。</translation></message>
<message><source>The best value of {cell} is {best}; the sheet was saved with {saved}.</source><translation>{cell} 的最优值为 {best}；工作表中保存的值为 {saved}。</translation></message>
<message><source>The capacity of {names} limits what passes through.</source><translation>{names} 的容量限制的是经过的流量。</translation></message>
<message><source>The cause shown is for the worst period.</source><translation>所列原因针对最严重的时段。</translation></message>
<message><source>The cells of the sheet</source><translation>工作表的单元格</translation></message>
<message><source>The clipboard has no nodes or arcs. To paste spreadsheet rows, use the Arc Table.</source><translation>没有已复制的节点或弧。电子表格的行请粘贴到弧表中。</translation></message>
<message><source>The closing stock or delivery deadline at {names} is kept.</source><translation>{names} 在期末须留存或交清的数量将保留。</translation></message>
<message><source>The closing stock or delivery deadline at {names} moves to {period}.</source><translation>{names} 在期末须留存或交清的数量将移到 {period}。</translation></message>
<message><source>The copy has no numbers for {names}, so those of a neighbouring period were used.</source><translation>复制的内容没有 {names} 的数值，已沿用相邻时段的数值。</translation></message>
<message><source>The cost per unit falls from {before} to {after} at a flow of {flow}. If you mean that, allow it as a volume discount.</source><translation>流量为 {flow} 时，单位费用从 {before} 降到 {after}。如果确实如此，请将其允许为批量折扣。</translation></message>
<message><source>The cost per unit rises by the same step from each tier to the next.</source><translation>每一档的单位费用都比前一档高一个级差。</translation></message>
<message><source>The costs are written in {units}. No number was converted.</source><translation>成本使用了 {units} 几种单位。未换算任何数字。</translation></message>
<message><source>The costs were taken from {table}, not from here.</source><translation>费用取自 {table}，而非此处。</translation></message>
<message><source>The cycle {route} costs {unit_cost} a unit.</source><translation>回路 {route} 的单位费用为 {unit_cost}。</translation></message>
<message><source>The dash of the Accounting format was read as 0 in {rows}.</source><translation>{rows}中会计格式的短横线已读作 0。</translation></message>
<message><source>The delays on arcs are removed.</source><translation>弧的延迟将被去掉。</translation></message>
<message><source>The drawing shows only {period}.</source><translation>图中只显示{period}。</translation></message>
<message><source>The drawing shows the totals of all periods.</source><translation>图中显示所有时段的合计。</translation></message>
<message><source>The edit in {cell} was ignored, because that cell is for reading only.</source><translation>{cell} 仅供阅读，对它的修改不起作用。</translation></message>
<message><source>The editor</source><translation>编辑器</translation></message>
<message><source>The edits in {cell} were ignored, because those cells are for reading only.</source><translation>{cell} 中的修改已忽略，因为这些单元格仅供阅读。</translation></message>
<message><source>The edits to the pasted items in {scenarios} were pasted too.</source><translation>粘贴的项目在{scenarios}中的修改也已一并带上。</translation></message>
<message><source>The entry for {subject} was not applied. {reason}.</source><translation>{subject} 的输入未生效。{reason}。</translation></message>
<message><source>The fast solvers could not be built ({cause}). Answers are still exact, but large networks take much longer.</source><translation>无法构建快速求解器（{cause}）。结果仍然精确，但大型网络会慢很多。</translation></message>
<message><source>The file has several graphs, which were read as one network.</source><translation>文件含有多个图，已合为一个网络读入。</translation></message>
<message><source>The file holds all periods as lists, but other programs see only {period}.</source><translation>文件以列表保存所有时段，但其他程序只能看到{period}。</translation></message>
<message><source>The final G(f)</source><translation>最终的 G(f)</translation></message>
<message><source>The final flows</source><translation>最终的流</translation></message>
<message><source>The fixed cost of {cost} at zero flow was left out: it does not affect the optimal flows.</source><translation>已略去零流量时的固定费用 {cost}：它不影响最优流。</translation></message>
<message><source>The flows after step {number}</source><translation>第 {number} 步之后的流</translation></message>
<message><source>The flows at the start</source><translation>初始的流</translation></message>
<message><source>The flows of {cells} are counted in the units of the place that they leave, so they differ from the numbers in those cells.</source><translation>{cells} 的流量按其出发地的单位计量，因此与这些单元格中的数字不同。</translation></message>
<message><source>The formula in {cell} also counts {cells}, which the answer leaves out.</source><translation>{cell} 中的公式还计入了 {cells}，而答案未计入。</translation></message>
<message><source>The formulas on {sheet}</source><translation>{sheet}中的公式</translation></message>
<message><source>The graph has periods, and each of its numbers holds in all of them.</source><translation>该图有时段，其每个数字都适用于所有时段。</translation></message>
<message><source>The graph's “periods” was not used, and its lists were read as cost segments. To read them by period, give a demand as a list too.</source><translation>未使用图的“periods”，图中的列表已读作费用分段。若要按时段读取，请把某个需求也写成列表。</translation></message>
<message><source>The graph's “periods” was not used: expected a list of distinct texts.</source><translation>未使用图的“periods”：它应为互不相同的文本组成的列表。</translation></message>
<message><source>The graph's “periods” was not used: {cause}.</source><translation>未使用图的“periods”：{cause}。</translation></message>
<message><source>The headings have the units {units}. No number was converted.</source><translation>表头中的单位有 {units}。数值未作换算。</translation></message>
<message><source>The least-cost path is {route}, at {unit_cost} a unit.</source><translation>最小费用路是 {route}，单位费用为 {unit_cost}。</translation></message>
<message><source>The limit is reached, but raising it alone saves nothing.</source><translation>已达上限，但单独提高它不会节省费用。</translation></message>
<message><source>The losses make the network infeasible: in the Exact balance, supply must equal demand plus all that is lost on the way.</source><translation>损耗使网络不可行：在“供需相等”模式下，供应必须等于需求加上途中的全部损耗。</translation></message>
<message><source>The matrix</source><translation>矩阵</translation></message>
<message><source>The matrix was read as costs. If it holds profits, write “Profit” in place of {title}.</source><translation>该矩阵已按费用读取。如果是利润，请把 {title} 改为“Profit”。</translation></message>
<message><source>The method first finds any feasible flow, then improves it by cancelling negative cycles.</source><translation>先找出任一可行流，再沿负回路改进。</translation></message>
<message><source>The minimum orders cannot all be met. Removing the minimum order on {places} would make a plan possible.</source><translation>无法满足所有起订量。取消 {places} 的起订量后就会有可行方案。</translation></message>
<message><source>The minimum orders cannot all be met. Removing the minimum orders on {places} would make a plan possible.</source><translation>无法满足所有起订量。取消 {places} 的起订量后就会有可行方案。</translation></message>
<message><source>The minus signs of the demands were ignored.</source><translation>已忽略需求量的负号。</translation></message>
<message><source>The model maximises {cell}, so a profit appears as a negative cost.</source><translation>模型求 {cell} 的最大值，因此收益在这里是负费用。</translation></message>
<message><source>The model on {sheet} was read. Others are on {others} (--sheet).</source><translation>读取的是{sheet}上的模型。{others}上还有其他模型（--sheet）。</translation></message>
<message><source>The network</source><translation>网络图</translation></message>
<message><source>The network file</source><translation>网络文件</translation></message>
<message><source>The network has no optimal flows now, so none will be exported.</source><translation>网络目前没有最优流，因此不会导出流量。</translation></message>
<message><source>The network is drawn once. Any of its numbers can then vary by period.</source><translation>网络只需画一次，其中任何数值都可以随时段变化。</translation></message>
<message><source>The network is not solved, so the report has no results.</source><translation>网络尚未求解，因此报告中没有结果。</translation></message>
<message><source>The network is too large for a picture in this file.</source><translation>网络太大，此文件中不含图。</translation></message>
<message><source>The network with its flows, colours and positions, for yEd or Gephi.</source><translation>含流量、颜色和位置的网络，供 yEd 或 Gephi 使用。</translation></message>
<message><source>The new window could not be started.</source><translation>无法启动新窗口。</translation></message>
<message><source>The node table is beside it, in {name}.</source><translation>节点表在旁边的 {name} 中。</translation></message>
<message><source>The node table {name} beside it was read too.</source><translation>同时读入了旁边的节点表 {name}。</translation></message>
<message><source>The nodes are too close or too far apart: use Arrange ▸ Rescale.</source><translation>节点过密或过疏：请使用 排列 ▸ 调整比例。</translation></message>
<message><source>The number of cells differs in {rows}.</source><translation>{rows}的单元格数目不同。</translation></message>
<message><source>The number of periods between leaving and arriving.</source><translation>此时发出的流量在这么多个时段之后到达。</translation></message>
<message><source>The numbers for {names} were not pasted: this plan has no such period.</source><translation>{names} 的数值未粘贴：这里没有该时段。</translation></message>
<message><source>The numbers in {cells} differ from the curves on {arcs}, and were ignored.</source><translation>以{arcs}上的曲线为准，{cells} 中与之不同的数字不起作用。</translation></message>
<message><source>The numbers on the edges were read as costs per unit.</source><translation>边上的数字已读作单位费用。</translation></message>
<message><source>The numbers under {title} were read as costs. If they are profits, write “Profit” there.</source><translation>{title}下的数字已按费用读取。如果是利润，请在该处写上“利润”。</translation></message>
<message><source>The numbers without a heading were read as demand.</source><translation>没有表头的数值已按需求量读入。</translation></message>
<message><source>The numbers without a heading were read as supply.</source><translation>没有表头的数值已按供应量读入。</translation></message>
<message><source>The opening cost is now paid if any arc of the merged node is used.</source><translation>现在只要用到合并后节点的任何一条弧，就要支付启用费用。</translation></message>
<message><source>The orders of each node were added up.</source><translation>各节点的订单已合计。</translation></message>
<message><source>The paper's form: send v units from s to t at minimum cost. Each arc costs more per unit as it fills. Press F5, drag the flow value, or choose Solve ▸ Step Through to watch either method.</source><translation>论文中的形式：以最小费用把 v 个单位从 s 送到 t。每条弧越满越贵。按 F5，拖动流值，或选择 求解 ▸ 逐步演示 观看两种算法。</translation></message>
<message><source>The paper's methods and its plain network need all that is sent to arrive, so they cannot show a network with losses or gains.</source><translation>论文的方法及其普通网络要求发出的量全部到达，因此无法显示有损耗或增益的网络。</translation></message>
<message><source>The periods are, in this order: {names}.</source><translation>时段依次为：{names}。</translation></message>
<message><source>The picture is on the clipboard.</source><translation>图片已复制到剪贴板。</translation></message>
<message><source>The picture was left out: {cause}</source><translation>已略去图：{cause}</translation></message>
<message><source>The plain network needs a plan's choices. Solve first.</source><translation>普通网络需要计划的选择。请先求解。</translation></message>
<message><source>The plain network opens in a new window.</source><translation>普通网络将在新窗口中打开。</translation></message>
<message><source>The plan chooses no {what} here.</source><translation>计划在此处不安排{what}。</translation></message>
<message><source>The plan's total cost of {total} is {parts}.</source><translation>计划的总费用 {total} 为：{parts}。</translation></message>
<message><source>The plants can make {made}.</source><translation>各工厂最多可生产 {made}。</translation></message>
<message><source>The price falls by the same step from each tier to the next.</source><translation>每一档的单价比前一档低一个步长。</translation></message>
<message><source>The price rises. If you mean that, allow it first.</source><translation>价格在上涨。如果确实如此，请先允许。</translation></message>
<message><source>The prices beside the nodes prove it: no arc of G(f) costs less than the rise in price along it, so no cycle costs less than 0.</source><translation>节点旁的价格可以证明：G(f) 中每条弧的费用都不低于沿该弧的价格涨幅，因此没有费用小于 0 的回路。</translation></message>
<message><source>The printer could not be started.</source><translation>无法启动打印机。</translation></message>
<message><source>The problem in whole numbers, with one arc per segment, for other flow solvers.</source><translation>化为整数的问题，每段一条弧，供其他网络流求解器使用。</translation></message>
<message><source>The problem with one variable per segment, for linear programming solvers.</source><translation>每段一个变量的问题，供线性规划求解器使用。</translation></message>
<message><source>The report has no picture.</source><translation>报告中没有图片。</translation></message>
<message><source>The report lists the {shown} busiest of {count} arcs in use.</source><translation>报告列出 {count} 条在用弧中流量最大的 {shown} 条。</translation></message>
<message><source>The report's longest tables are cut short. Export a workbook to get them in full.</source><translation>报告中最长的表已截短；工作簿中有完整的表。</translation></message>
<message><source>The reservoir fills in spring, but cannot hold enough for the summer. Press F5, and play through the months: the wells start, the farms go short, and the price of water rises. Ctrl+3 shows what a higher dam would be worth.</source><translation>水库在春季蓄满，但仍不够度过夏季。按 F5，再逐月播放：水井启用，农场缺水，水价上涨。按 Ctrl+3 可查看加高大坝的价值。</translation></message>
<message><source>The routes in column {name} were split into From and To.</source><translation>{name} 列中的路线已拆分为起点和终点。</translation></message>
<message><source>The rows from {tail} to {head} became parallel arcs, but look like tiers. If they are, read repeated pairs as segments (--repeats segments).</source><translation>从{tail}到{head}的各行已成为平行弧，但看起来像是分档。如果是，请将重复的起终点按分段读入（--repeats segments）。</translation></message>
<message><source>The running cost is now {cost}.</source><translation>现在的运行费用为 {cost}。</translation></message>
<message><source>The same in both directions</source><translation>两个方向相同</translation></message>
<message><source>The same problem with only supplies, demands and arcs, as in the paper. Each curve on a node has become an arc, so the total cost is the same. Edits here do not change the original.</source><translation>同一个问题，只含供应、需求和弧，即论文中的形式。节点上的每条曲线都变成了一条弧，所以最小费用不变。在此编辑不会改动原网络。</translation></message>
<message><source>The saved answer no longer fits the network, so it is not shown.</source><translation>保存的解已不再适用于该网络，因此不予显示。</translation></message>
<message><source>The saved baseline is damaged, so it is not shown.</source><translation>保存的基准已损坏，因此不予显示。</translation></message>
<message><source>The scenario saves this as a rule, so it still applies when the base changes.</source><translation>方案将其保存为规则，随基础方案变化。</translation></message>
<message><source>The scenarios were not imported: the workbook holds only their results. To work with them, open the network file.</source><translation>未导入各个方案：工作簿只保存了它们的结果。若要使用它们，请打开网络文件。</translation></message>
<message><source>The search ended before it had found any plan.</source><translation>搜索结束时尚未找到任何方案。</translation></message>
<message><source>The search has not finished, so there may be a better plan.</source><translation>搜索尚未完成，可能还有更好的解。</translation></message>
<message><source>The sheet was saved with {saved} in {cell}. Solve to see if that is the best.</source><translation>工作表中 {cell} 保存的值为 {saved}。求解后可知它是否最优。</translation></message>
<message><source>The shortfall is at least {amount}. Raising the limits by that alone gave no plan that keeps to every minimum order.</source><translation>缺口至少为 {amount}。仅按此提高限额，未得到满足所有起订量的计划。</translation></message>
<message><source>The shortfall is {amount} over all periods.</source><translation>所有时段的缺口共为 {amount}。</translation></message>
<message><source>The shortfall is {amount}.</source><translation>缺口为 {amount}。</translation></message>
<message><source>The standard input is not a network file.</source><translation>标准输入不是网络文件。</translation></message>
<message><source>The steps start from a plan's choices, and this network has no plan.</source><translation>分步演示从计划的选择开始，而此网络没有计划。</translation></message>
<message><source>The tables</source><translation>表格</translation></message>
<message><source>The tables are written one below the other.</source><translation>各表格上下依次排列。</translation></message>
<message><source>The text is not UTF-8 and was read as {encoding}. If {line} looks wrong, choose another encoding (--encoding).</source><translation>文本不是 UTF-8，已按 {encoding} 读入。如果{line}看起来不对，请选择其他编码（--encoding）。</translation></message>
<message><source>The total cost is now {cost}.</source><translation>现在总费用为 {cost}。</translation></message>
<message><source>The total cost leaves out {columns}.</source><translation>总费用未计入{columns}。</translation></message>
<message><source>The town and the farms need more water than the pipes can bring. Press F5 to see the cut that proves it, how much is missing, and which pipe needs more capacity.</source><translation>城镇和农场需要的水超过了管道的输送能力。按 F5 可查看证明这一点的割、缺多少水，以及该扩容哪条管道。</translation></message>
<message><source>The two sides differ in size, so as many pairs as possible are made.</source><translation>两边的数目不同，因此将尽可能多地配对。</translation></message>
<message><source>The workbook lists the scenarios, but reopens without them.</source><translation>工作簿列出了各方案，但重新打开时只是一个网络。</translation></message>
<message><source>The worst so far, after trying {done} of {count} arcs. The likeliest are tried first.</source><translation>目前最严重的：已试 {count} 条弧中的 {done} 条，可能最严重的先试。</translation></message>
<message><source>The yes-or-no cells {cells} were read as switches that open or shut flows.</source><translation>0-1 单元格 {cells} 被读作启用或关闭流量的开关。</translation></message>
<message><source>The yes-or-no variables are tied to limits that follow from these numbers. After changing a number, export again.</source><translation>0-1 变量所用的上限由当前数字推出。修改数字后，请重新导出。</translation></message>
<message><source>Theme</source><translation>主题</translation></message>
<message><source>There are no scenarios yet: choose What-If ▸ Scenarios ▸ New Scenario.</source><translation>还没有方案：请选择 假设分析 ▸ 方案 ▸ 新建方案。</translation></message>
<message><source>There are too many segments for a sheet of their own.</source><translation>分段太多，无法单独列成一张工作表。</translation></message>
<message><source>There is more unsaved work. Choose File ▸ New Window to restore it.</source><translation>还有其他未保存的工作：可通过 文件 ▸ 新建窗口 恢复。</translation></message>
<message><source>There is no cost curve for a store that may deliver late.</source><translation>允许延期交付的库存没有费用曲线。</translation></message>
<message><source>There is no least-cost path, so the method only looks for a feasible flow.</source><translation>不存在最小费用路，剩下的只是寻找可行流。</translation></message>
<message><source>There is no optimal answer at any capacity here.</source><translation>此处无论取何容量都没有解。</translation></message>
<message><source>There is no optimal answer, however these costs change.</source><translation>无论怎样平移这些费用都没有解。</translation></message>
<message><source>There is no optimal answer, so there are no flows to trace.</source><translation>没有最优解，因此没有可追踪的流量。</translation></message>
<message><source>There is no optimal answer. The message below the drawing says why.</source><translation>没有最优解。原因见图上方的提示。</translation></message>
<message><source>There would be a plan if nothing were lost or gained on the way.</source><translation>如果途中没有损耗或增益，就会有方案。</translation></message>
<message><source>These are the largest savings. How many units each applies to is not known yet.</source><translation>这些是最大的节省。每项适用于多少单位尚未算出。</translation></message>
<message><source>These are the {shown} busiest of {count} arcs in use.</source><translation>以上是 {count} 条在用弧中流量最大的 {shown} 条。</translation></message>
<message><source>These are the {shown} busiest of {count} nodes in use.</source><translation>以上是 {count} 个在用节点中最繁忙的 {shown} 个。</translation></message>
<message><source>These cells must be 0, so they got no arc: {cells}.</source><translation>始终为 0 的单元格不生成弧：{cells}。</translation></message>
<message><source>These figures hold for the present choices, which may not be the best.</source><translation>这些数字适用于当前的选择，而这些选择未必是最好的。</translation></message>
<message><source>These figures hold for the present choices.</source><translation>这些数字适用于当前的选择。</translation></message>
<message><source>These flows are only the best so far, which the tables do not say.</source><translation>这些流量只是目前最佳方案，表中并未注明。</translation></message>
<message><source>These flows stay optimal unless the {rate} {moves}.</source><translation>除非{rate}{moves}，否则当前的流仍是最优的。</translation></message>
<message><source>These flows stay optimal whatever the {rate} is.</source><translation>无论{rate}是多少，当前的流都是最优的。</translation></message>
<message><source>These numbers were not read: {cells}.</source><translation>以下数值未读入：{cells}。</translation></message>
<message><source>These routes gain {lost} on the way, and deliver {arrived} at their ends.</source><translation>这些路线在途中增加 {lost}，在终点交付 {arrived}。</translation></message>
<message><source>They leave out the plan's opening costs of {amount}.</source><translation>其中不含计划的启用费用 {amount}。</translation></message>
<message><source>They leave out {amount} of charges on unused arcs that are forced open.</source><translation>其中不含被强制启用但未使用的弧的固定费用 {amount}。</translation></message>
<message><source>This arc is closed, so its capacity and costs have no effect.</source><translation>这条弧已关闭，其容量和费用不起作用。</translation></message>
<message><source>This arc is full, but more capacity here alone saves nothing.</source><translation>这条弧已饱和，但只在此处增加容量不会节省费用。</translation></message>
<message><source>This arc is not full, so more capacity saves nothing.</source><translation>这条弧未饱和，增加容量不会节省费用。</translation></message>
<message><source>This arc is not opened in {when}, so its capacity and costs play no part then.</source><translation>此弧在 {when} 未启用，因此其容量和费用届时不起作用。</translation></message>
<message><source>This arc is not opened, so its capacity and costs per unit play no part.</source><translation>这条弧未启用，因此其容量和单位费用不起作用。</translation></message>
<message><source>This can be used only if the plan opens {names}.</source><translation>只有计划启用 {names} 时才能使用它。</translation></message>
<message><source>This demand earns nothing, and is in addition to what is sold here.</source><translation>此需求不产生收入，销售量另计。</translation></message>
<message><source>This format cannot hold “{title}”, which {item} has. LP, GraphML and workbooks can.</source><translation>此格式无法保存{item}的“{title}”。LP、GraphML 和工作簿可以保存。</translation></message>
<message><source>This format does not hold {things}.</source><translation>这种格式不保存{things}。</translation></message>
<message><source>This is above the {limit}, so the amount is always 0.</source><translation>此值高于{limit}，因此数量始终为 0。</translation></message>
<message><source>This is at its minimum of {amount}.</source><translation>已处于下限 {amount}。</translation></message>
<message><source>This is not available for a network that uses “{title}”.</source><translation>此功能只适用于仅含流量和凸费用的网络，不能含有“{title}”。</translation></message>
<message><source>This is the best plan so far. There may be a better one.</source><translation>这是目前最好的解，可能还有更好的。</translation></message>
<message><source>This list needs an optimal answer.</source><translation>此列表需要先有最优解。</translation></message>
<message><source>This looks like a table of shipments, but was read as the costs per unit.</source><translation>这看起来像调运方案，但已按单位费用读入。</translation></message>
<message><source>This method found a different plan with the same cost. Undo brings back the previous one.</source><translation>此算法得到了费用相同的另一个解。撤销可以返回。</translation></message>
<message><source>This method needs all that leaves to arrive, so it does not apply to a network with losses or gains. The Automatic method solves such a network.</source><translation>此方法要求发出的量全部到达，因此不适用于有损耗或增益的网络。“自动”方法可以求解这类网络。</translation></message>
<message><source>This much arrives for each unit that leaves: 0.9 is a loss of 10%.</source><translation>每发出一单位到达的量：0.9 即损耗 10%。</translation></message>
<message><source>This network has no numbers to change yet.</source><translation>此网络还没有可修改的数值。</translation></message>
<message><source>This network has no periods, so only the numbers for {period} were pasted.</source><translation>这里没有时段，因此只粘贴了 {period} 的数值。</translation></message>
<message><source>This node has no demand yet, so nothing can go unmet.</source><translation>此节点尚无需求，因此不会出现缺货。</translation></message>
<message><source>This node is closed, so its limits and costs have no effect.</source><translation>此节点已关闭，其上限和费用不起作用。</translation></message>
<message><source>This period</source><translation>本时段</translation></message>
<message><source>This range holds</source><translation>此区域的内容</translation></message>
<message><source>This scenario is the same as the base.</source><translation>此方案与基础方案相同。</translation></message>
<message><source>This sheet is for reading only.</source><translation>这张工作表仅供阅读。</translation></message>
<message><source>This sheet lacks supplies or demands, so pwlgui also read {sheets} (to prevent that, add --alone).</source><translation>此工作表缺少供应量或需求量，因此还读取了{sheets}（如不需要，请加上 --alone）。</translation></message>
<message><source>This step sends {amount}, and stops because {limit}.</source><translation>增广量为 {amount}：此时 {limit}。</translation></message>
<message><source>This supply costs nothing, and is in addition to what is made here.</source><translation>此供应没有成本，且在产量之外另计。</translation></message>
<message><source>This table has no row for {period}.</source><translation>此表没有{period}的行。</translation></message>
<message><source>This table names the same nodes, but was not read.</source><translation>此表含有相同的节点，但未读入。</translation></message>
<message><source>Three plants with rising fuel costs feed two towns over lines that run both ways. The arrows turn with the flow. Show ▸ Node Prices gives the price of power at each node.</source><translation>三座燃料费用递增的电厂通过双向线路向两座城镇供电。箭头随流向改变。显示 ▸ 节点价格 给出各节点的电价。</translation></message>
<message><source>Three plants, which cost more on overtime, supply two warehouses. Two shops have orders to fill and two markets buy at falling prices. One warehouse is full, so a shop goes short. Analyse ▸ Bottlenecks shows what more capacity would earn.</source><translation>三家工厂向两个仓库供货，加班生产更贵。两家商店有订单要满足，两个市场按递减的价格收购。一个仓库已满，所以一家商店缺货。“分析 ▸ 瓶颈”显示增加容量能多赚多少。</translation></message>
<message><source>Tiers</source><translation>阶梯</translation></message>
<message><source>Time on an empty road t</source><translation>自由流时间 t</translation></message>
<message><source>Title</source><translation>标题</translation></message>
<message><source>Title and units</source><translation>标题和单位</translation></message>
<message><source>To</source><translation>终点</translation></message>
<message><source>To allow for that, add --balance {mode}.</source><translation>若要允许这种情况，请加上 --balance {mode}。</translation></message>
<message><source>To change the opening cost, edit {cells}.</source><translation>若要修改启用费用，请编辑 {cells}。</translation></message>
<message><source>To finish a search, double-click its scenario and press F5.</source><translation>要完成搜索，请双击相应方案并按 F5。</translation></message>
<message><source>To make the network feasible, raise the limit on {arcs}.</source><translation>将 {arcs}，网络即可行。</translation></message>
<message><source>To make them whole, amounts are multiplied by {flow} and costs per unit by {cost}: divide the total cost by {both}.</source><translation>为化为整数，数量乘以了 {flow}，单位费用乘以了 {cost}：请将总费用除以 {both}。</translation></message>
<message><source>To print this sheet, clear its print area.</source><translation>要打印此工作表，请取消其打印区域。</translation></message>
<message><source>To {name}</source><translation>终点 {name}</translation></message>
<message><source>Too large for a preview</source><translation>网络太大，无法预览</translation></message>
<message><source>Toolbar</source><translation>工具栏</translation></message>
<message><source>Top</source><translation>上边</translation></message>
<message><source>Topics</source><translation>主题目录</translation></message>
<message><source>Total</source><translation>合计</translation></message>
<message><source>Total cost</source><translation>总费用</translation></message>
<message><source>Total cost {cost}</source><translation>总费用 {cost}</translation></message>
<message><source>Total demand</source><translation>总需求量</translation></message>
<message><source>Total in</source><translation>流入合计</translation></message>
<message><source>Total out</source><translation>流出合计</translation></message>
<message><source>Total supply</source><translation>总供应量</translation></message>
<message><source>Total supply is {supply}, and total demand is {demand}.</source><translation>总供应量为 {supply}，总需求量为 {demand}。</translation></message>
<message><source>Total supply is {supply}, but total demand is {demand}.</source><translation>总供应量为 {supply}，但总需求量为 {demand}。</translation></message>
<message><source>Totals</source><translation>合计</translation></message>
<message><source>Totals of All Periods</source><translation>所有时段合计</translation></message>
<message><source>Totals of all periods</source><translation>所有时段合计</translation></message>
<message><source>Totals of {count} periods</source><translation>{count} 个时段的合计</translation></message>
<message><source>Trace</source><translation>追踪</translation></message>
<message><source>Tracing routes</source><translation>正在追踪路线</translation></message>
<message><source>Tracing the cost curve</source><translation>正在计算费用曲线</translation></message>
<message><source>Tracing the curve</source><translation>正在计算曲线</translation></message>
<message><source>Traditional Chinese</source><translation>繁体中文</translation></message>
<message><source>Transport</source><translation>运输</translation></message>
<message><source>Try Again</source><translation>重试</translation></message>
<message><source>Trying the other choice</source><translation>正在尝试另一种选择</translation></message>
<message><source>Trying the other choice…</source><translation>正在尝试另一种选择…</translation></message>
<message><source>Tutorial</source><translation>教程</translation></message>
<message><source>Two mills serve three towns, directly or through a depot. Each route has a contract rate and a higher overtime rate. The mills can make more than is needed. Analyse ▸ Bottlenecks shows where more capacity would pay.</source><translation>两家工厂直接或经仓库向三座城镇供货。每条路线都有合同费率和更高的加班费率。工厂的产能大于需求。分析 ▸ 瓶颈 会显示哪条路线值得扩容。</translation></message>
<message><source>Two-Way</source><translation>双向</translation></message>
<message><source>Two-way</source><translation>双向</translation></message>
<message><source>Type a cost, or pairs: 10 20 30 50</source><translation>输入费用，或成对输入：10 20 30 50</translation></message>
<message><source>Type a cost, or pairs: 10 4 20 6</source><translation>输入费用，或成对输入：10 4 20 6</translation></message>
<message><source>Type a cost, or pairs: 60 4 100 7</source><translation>输入费用，或成对输入：60 4 100 7</translation></message>
<message><source>Type a handling cost, if there is one</source><translation>如有中转费用，请输入</translation></message>
<message><source>Type a holding cost per period</source><translation>输入每期的持有费用</translation></message>
<message><source>Type a price, or pairs: 20 12 50 9</source><translation>输入售价，或成对输入：20 12 50 9</translation></message>
<message><source>Type each cost per unit. An empty cell means no arc.</source><translation>请输入各单位费用。空格子表示没有弧。</translation></message>
<message><source>Type in a cell, or paste a row or a column from a spreadsheet.</source><translation>在单元格中输入，或从电子表格粘贴一行或一列。</translation></message>
<message><source>Type its cost per unit, fixed 500 for a fixed charge, or min 20 for a minimum.</source><translation>输入单位费用；输入“固定 500”设定固定费用，或“起订 20”设定起订量。</translation></message>
<message><source>Type its cost per unit, or pairs of “up to” and cost: 10 4 20 6</source><translation>输入单位费用，或成对输入“上限”和费用：10 4 20 6</translation></message>
<message><source>Type its name, +7 for a supply or -7 for a demand. Drag from the rim to draw an arc.</source><translation>输入名称，或输入 +7、-7 设定数量。从边缘拖动可画弧。</translation></message>
<message><source>Type its name, +7 for a supply, -7 for a demand, or fixed 500 for an opening cost.</source><translation>输入名称；输入 +7 设定供应，-7 设定需求，或“固定 500”设定启用费用。</translation></message>
<message><source>Type or Paste a Matrix</source><translation>输入或粘贴矩阵</translation></message>
<message><source>Type or paste a matrix</source><translation>输入或粘贴一个矩阵</translation></message>
<message><source>Type over it, or skip its row.</source><translation>请重新输入，或跳过所在行。</translation></message>
<message><source>US Letter</source><translation>美国信纸</translation></message>
<message><source>Unbounded</source><translation>无界</translation></message>
<message><source>Undo</source><translation>撤销</translation></message>
<message><source>Undo Assignment</source><translation>撤销指派</translation></message>
<message><source>Undo Merging</source><translation>撤销合并</translation></message>
<message><source>Undo {edit}</source><translation>撤销{edit}</translation></message>
<message><source>Unexpected Error</source><translation>意外错误</translation></message>
<message><source>Unlimited</source><translation>无上限</translation></message>
<message><source>Unlimited arcs have the capacity {capacity}, which changes no finite optimum.</source><translation>无上限的弧的容量写为 {capacity}，这不会改变任何有限的最优值。</translation></message>
<message><source>Unmet</source><translation>未满足</translation></message>
<message><source>Unmet demand at {name}</source><translation>{name} 未满足的需求</translation></message>
<message><source>Untitled</source><translation>未命名</translation></message>
<message><source>Up to</source><translation>上限</translation></message>
<message><source>Use All</source><translation>全部使用</translation></message>
<message><source>Use It</source><translation>使用</translation></message>
<message><source>Use Them</source><translation>使用这些属性</translation></message>
<message><source>Use These Ranges</source><translation>使用这些区域</translation></message>
<message><source>Use the Convex Envelope</source><translation>使用凸包络</translation></message>
<message><source>Use the heading</source><translation>按表头含义</translation></message>
<message><source>Use “{balance}”</source><translation>改用“{balance}”</translation></message>
<message><source>Variable x3_2 is the flow in segment 2 of the third arc; comments give the names.</source><translation>变量 x3_2 是第三条弧第 2 段的流量；名称见注释。</translation></message>
<message><source>Vary by Period</source><translation>随时段变化</translation></message>
<message><source>Volume discount</source><translation>批量折扣</translation></message>
<message><source>Volume discount on handling</source><translation>中转的批量折扣</translation></message>
<message><source>Volume discount on production</source><translation>生产的批量折扣</translation></message>
<message><source>Volume discount on storage</source><translation>仓储的批量折扣</translation></message>
<message><source>Volume discount on unmet demand</source><translation>未满足需求的批量折扣</translation></message>
<message><source>Warehouse</source><translation>仓库</translation></message>
<message><source>Week {number}</source><translation>第 {number} 周</translation></message>
<message><source>Weeks</source><translation>周</translation></message>
<message><source>Western European</source><translation>西欧</translation></message>
<message><source>What</source><translation>对象</translation></message>
<message><source>What ends here</source><translation>止于此处的流量</translation></message>
<message><source>What if: {what} = {value}</source><translation>假设：{what} = {value}</translation></message>
<message><source>What is in view</source><translation>当前视图</translation></message>
<message><source>What is made or bought here. The solver chooses how much.</source><translation>在此生产或购入的量，由求解器决定多少。</translation></message>
<message><source>What is sold here, on top of any demand. The solver chooses how much.</source><translation>在需求之外于此售出的量，由求解器决定多少。</translation></message>
<message><source>What must be left at the end of the last period.</source><translation>最后一期期末必须留下的库存。</translation></message>
<message><source>What passes through</source><translation>经过此处的流量</translation></message>
<message><source>What starts here</source><translation>始于此处的流量</translation></message>
<message><source>What the figures mean</source><translation>各项数值的含义</translation></message>
<message><source>What to open is chosen again each time.</source><translation>每次都会重新选择启用哪些。</translation></message>
<message><source>What was assumed or left out</source><translation>所作的假定和略去的内容</translation></message>
<message><source>What-If</source><translation>假设分析</translation></message>
<message><source>What-if</source><translation>假设分析</translation></message>
<message><source>When</source><translation>时间</translation></message>
<message><source>When the file was opened:</source><translation>打开文件时：</translation></message>
<message><source>When you reopen this file, only edits to these rows are read: {rows}.</source><translation>此处只有对 {rows} 的修改有效。</translation></message>
<message><source>Where are the costs? Drag over them. In a list, click the column where arcs start.</source><translation>费用在哪里？请拖选它们。若是列表，请单击弧的起点所在的列。</translation></message>
<message><source>Where are the demands? Drag over their numbers.</source><translation>需求量在哪里？请拖选这些数字。</translation></message>
<message><source>Where are the supplies? Drag over their numbers.</source><translation>供应量在哪里？请拖选这些数字。</translation></message>
<message><source>Where the capacity differs from the last breakpoint, as in {place}, the capacity is used.</source><translation>容量与最后一个分段点不同时（如{place}），以容量为准。</translation></message>
<message><source>Which Warehouses?</source><translation>启用哪些仓库？</translation></message>
<message><source>Who Goes Short</source><translation>何处缺货</translation></message>
<message><source>Who goes short</source><translation>何处缺货</translation></message>
<message><source>Who goes short, and why?</source><translation>何处缺货，原因何在？</translation></message>
<message><source>Whole network</source><translation>整个网络</translation></message>
<message><source>Why</source><translation>原因</translation></message>
<message><source>Why {name} goes short</source><translation>{name} 缺货的原因</translation></message>
<message><source>Width and label: the amount traced</source><translation>线宽与标签：追踪到的数量</translation></message>
<message><source>Width: flow</source><translation>线宽：流量</translation></message>
<message><source>Widths</source><translation>宽度</translation></message>
<message><source>With losses or gains the figures are not exact. They are checked to a tolerance of 1 part in {count}.</source><translation>有损耗或增益时，数值不是精确值，已按 {count} 分之一的容差检验。</translation></message>
<message><source>With one {charge} for all periods, it is worth using only below {amount}.</source><translation>若各时段的{charge}相同，只有低于 {amount} 时才值得使用。</translation></message>
<message><source>With the same choices, these flows stay best unless the {rate} {moves}.</source><translation>选择不变时，除非{rate}{moves}，这些流量都是最好的。</translation></message>
<message><source>With the same choices, these flows stay best whatever the {rate} is.</source><translation>选择不变时，无论{rate}是多少，这些流量都是最好的。</translation></message>
<message><source>With {amount} more from {sources}, there is a plan under “{balance}”.</source><translation>若 {sources} 多供应 {amount}，则在“{balance}”下有可行方案。</translation></message>
<message><source>With {amount} more from {sources}, there is a plan.</source><translation>若 {sources} 多供应 {amount}，则有可行方案。</translation></message>
<message><source>Workbooks and Solver models</source><translation>工作簿与规划求解模型</translation></message>
<message><source>Working out formulas</source><translation>正在计算公式</translation></message>
<message><source>Working out the sensitivity</source><translation>正在进行灵敏度分析</translation></message>
<message><source>Worst in</source><translation>最严重时段</translation></message>
<message><source>Worst to lose</source><translation>失去后损失最大</translation></message>
<message><source>You pasted {count} numbers. Add a period for each, from {first} to {last}?</source><translation>您粘贴了 {count} 个数。是否为每个数添加一个时段（从 {first} 到 {last}）？</translation></message>
<message><source>Zoom In</source><translation>放大</translation></message>
<message><source>Zoom Out</source><translation>缩小</translation></message>
<message><source>Zoom {level}%</source><translation>缩放 {level}%</translation></message>
<message><source>a background may be at most {limit} MB</source><translation>背景图不能超过 {limit} MB</translation></message>
<message><source>a background may have at most {limit} million pixels, but this one has {count} million</source><translation>背景图最多可有 {limit} 百万像素，而此图有 {count} 百万像素</translation></message>
<message><source>a cost per unit must follow {limit}</source><translation>{limit} 之后必须跟单位费用</translation></message>
<message><source>a curve needs at least one breakpoint and slope</source><translation>曲线至少需要一个分点和一个斜率</translation></message>
<message><source>a curve needs at least two points</source><translation>一条曲线至少需要两个点</translation></message>
<message><source>a cycle</source><translation>回路</translation></message>
<message><source>a fixed charge</source><translation>固定费用</translation></message>
<message><source>a gain must be above 0 and a loss below 100%, or nothing would arrive</source><translation>增益必须大于 0，损耗必须小于 100%，否则没有任何流量到达</translation></message>
<message><source>a handling cost cannot be negative</source><translation>中转费用不能为负</translation></message>
<message><source>a key in double quotes</source><translation>双引号括起的键</translation></message>
<message><source>a key must be a text</source><translation>键必须是文本</translation></message>
<message><source>a limit cannot be 0 in one period while other periods have several segments; use a tiny limit such as 0.001 there, or one segment in every period</source><translation>其他时期有多个分段时，某一时期的上限不能为 0；请在该时期使用 0.001 这样的极小上限，或让每个时期都只有一个分段</translation></message>
<message><source>a line must start with c, p, n or a, not {word}</source><translation>每行必须以 c、p、n 或 a 开头，而不是{word}</translation></message>
<message><source>a line reads “FROM TO VALUE”</source><translation>每行的格式应为“起点 终点 数值”</translation></message>
<message><source>a list</source><translation>列表</translation></message>
<message><source>a list of arcs needs both of its ends (--from and --to)</source><translation>弧列表需要同时给出起点和终点（--from 和 --to）</translation></message>
<message><source>a list of numbers needs periods, and the network has none</source><translation>数字列表需要时段，而此网络没有时段</translation></message>
<message><source>a loss</source><translation>损耗</translation></message>
<message><source>a loss cannot be negative</source><translation>损耗不能为负</translation></message>
<message><source>a loss must be below 100%; to stop all flow, tick Closed</source><translation>损耗必须小于 100%；要停止全部流量，请勾选“已关闭”</translation></message>
<message><source>a matrix needs a row of headings, and rows with a name and costs below it</source><translation>矩阵需要一行表头，其下各行要有名称和费用</translation></message>
<message><source>a minimum order</source><translation>起订量</translation></message>
<message><source>a name cannot be empty</source><translation>名称不能为空</translation></message>
<message><source>a name or note contains an incomplete Unicode character</source><translation>某个名称或注释含有半个字符</translation></message>
<message><source>a new arc needs the From and To columns</source><translation>新弧需要“起点”和“终点”两列</translation></message>
<message><source>a node cannot have both a supply and a demand; clear the other one first</source><translation>它不能同时有供应量和需求量；请先清除另一个</translation></message>
<message><source>a node line reads “n NODE SUPPLY”</source><translation>节点行的格式是“n 节点 供应量”</translation></message>
<message><source>a node table needs headings for the name and for supply, demand or position</source><translation>节点表需要名称的表头，以及供应量、需求量或位置的表头</translation></message>
<message><source>a node's name</source><translation>节点的名称</translation></message>
<message><source>a number</source><translation>一个数</translation></message>
<message><source>a point cannot have unlimited flow</source><translation>点的流量不能无上限</translation></message>
<message><source>a price must follow {limit}</source><translation>{limit} 之后必须跟一个售价</translation></message>
<message><source>a quotation mark is never closed</source><translation>有一个引号没有闭合</translation></message>
<message><source>a store with a minimum order cannot have a backlog</source><translation>有起订量的库存不能有欠货</translation></message>
<message><source>a store with a minimum stock cannot deliver late</source><translation>须保持最低库存的仓储不能延迟交付</translation></message>
<message><source>a store with a volume discount cannot have a backlog</source><translation>有批量折扣的库存不能有欠货</translation></message>
<message><source>a text in quotes</source><translation>引号括起的文本</translation></message>
<message><source>a value</source><translation>一个值</translation></message>
<message><source>add or remove the cost of delivering late in the side panel</source><translation>请在侧栏中添加或删除延迟交付费用</translation></message>
<message><source>add “{curve}” to this node first</source><translation>请先给此节点添加“{curve}”</translation></message>
<message><source>add…</source><translation>添加…</translation></message>
<message><source>all {numbers} {change}</source><translation>所有{numbers} {change}</translation></message>
<message><source>allowed</source><translation>已允许</translation></message>
<message><source>an arc has one lower bound, but its segments' lower bounds disagree</source><translation>一条弧只有一个下界，但它各分段的下界互相矛盾</translation></message>
<message><source>an arc line reads “a FROM TO LOWER CAPACITY COST”</source><translation>弧行的格式是“a 起点 终点 下界 容量 费用”</translation></message>
<message><source>an arc with a delay cannot be two-way</source><translation>有延迟的弧不能是双向的</translation></message>
<message><source>an arc with a loss or a gain cannot be two-way</source><translation>有损耗或增益的弧不能是双向的</translation></message>
<message><source>an arc with a lower bound cannot run both ways</source><translation>有下界的弧不能双向通行</translation></message>
<message><source>an arc with a minimum order cannot be two-way</source><translation>有起订量的弧不能是双向的</translation></message>
<message><source>an arc with a negative cost cannot run both ways</source><translation>费用为负的弧不能双向通行</translation></message>
<message><source>an arc with a volume discount cannot be two-way</source><translation>有批量折扣的弧不能是双向的</translation></message>
<message><source>an assignment has the lines “n NODE” and “a FROM TO COST”</source><translation>指派问题的行应为“n 节点”和“a 起点 终点 费用”</translation></message>
<message><source>an assignment needs arcs, and no node that both sends and receives</source><translation>指派问题需要有弧，且不能有既发出又接收的节点</translation></message>
<message><source>an edge leads to {name}, which is not a node</source><translation>有一条边连到{name}，但它不是节点</translation></message>
<message><source>an object</source><translation>对象</translation></message>
<message><source>an opening cost</source><translation>启用费用</translation></message>
<message><source>and {amount} across {count} more</source><translation>另有 {count} 处共 {amount}</translation></message>
<message><source>another column or table gives a different value for this</source><translation>另一列或另一张表也给出了此项，且内容不同</translation></message>
<message><source>any amount</source><translation>任意值</translation></message>
<message><source>any amount up to {most}</source><translation>不超过 {most} 的任意值</translation></message>
<message><source>anything from {least} to {most}</source><translation> {least} 到 {most} 之间的任意值</translation></message>
<message><source>arc {name}</source><translation>弧{name}</translation></message>
<message><source>as two arcs it would be paid for twice: remove “Forced open” first</source><translation>改为两条弧后会付费两次：请先移除“强制启用”</translation></message>
<message><source>as whole numbers, the amounts or costs exceed the 64 bits that DIMACS solvers use</source><translation>化为整数后，数量或费用超出了 DIMACS 求解器使用的 64 位</translation></message>
<message><source>at least {amount}</source><translation>至少 {amount}</translation></message>
<message><source>attributes</source><translation>属性</translation></message>
<message><source>backward</source><translation>反向</translation></message>
<message><source>backward: flow falls</source><translation>反向：流量减少</translation></message>
<message><source>balance set to “{mode}”</source><translation>平衡方式改为“{mode}”</translation></message>
<message><source>baseline has different periods</source><translation>基准的时段不同</translation></message>
<message><source>bends</source><translation>弯曲度</translation></message>
<message><source>breakpoints must rise, but segment {number} ends at {end} after {before}</source><translation>分段点必须递增，但第 {number} 段在 {before} 之后却止于 {end}</translation></message>
<message><source>but the network has {lacking}</source><translation>但网络{lacking}</translation></message>
<message><source>capacities</source><translation>容量</translation></message>
<message><source>capacity</source><translation>容量</translation></message>
<message><source>cell {cell}</source><translation>单元格 {cell}</translation></message>
<message><source>change a plant’s or a market’s limit in the side panel</source><translation>请在侧栏中修改工厂或市场的上限</translation></message>
<message><source>choose source or sink first</source><translation>请先选择发点或收点</translation></message>
<message><source>chosen by you</source><translation>由您选定</translation></message>
<message><source>circular reference in {cell}</source><translation>{cell} 中有循环引用</translation></message>
<message><source>click the cell to paste into</source><translation>请先点击要粘贴到的单元格</translation></message>
<message><source>click the cell to paste into, or use Paste as New Rows</source><translation>请单击要粘贴到的单元格，或使用“粘贴为新行”</translation></message>
<message><source>closed</source><translation>已关闭</translation></message>
<message><source>closing stock {amount}</source><translation>期末库存 {amount}</translation></message>
<message><source>closing stock {amount} of {limit}</source><translation>期末库存 {amount} / {limit}</translation></message>
<message><source>column {name}</source><translation>列{name}</translation></message>
<message><source>copy its data into a table of arcs (from, to, cost, capacity) and one of nodes</source><translation>请把其中的数据复制到弧表（起点、终点、费用、容量）和节点表中</translation></message>
<message><source>cost = a × flow + b × flow²</source><translation>费用 = a × 流量 + b × 流量²</translation></message>
<message><source>cost = flow × t × (1 + α × (flow ÷ c)^β)</source><translation>费用 = 流量 × t × (1 + α × (流量 ÷ c)^β)</translation></message>
<message><source>cost of unmet demand</source><translation>缺货费用</translation></message>
<message><source>cost per unit</source><translation>单位费用</translation></message>
<message><source>costs in {units} cannot be mixed</source><translation>不能混用以 {units} 计的成本</translation></message>
<message><source>costs of unmet demand</source><translation>缺货费用</translation></message>
<message><source>costs of {name} changed</source><translation>修改了 {name} 的费用</translation></message>
<message><source>costs per unit</source><translation>单位费用</translation></message>
<message><source>costs the same</source><translation>费用不变</translation></message>
<message><source>costs {amount} less</source><translation>少花费 {amount}</translation></message>
<message><source>costs {amount} more</source><translation>多花费 {amount}</translation></message>
<message><source>costs {cost} to open</source><translation>启用需 {cost}</translation></message>
<message><source>curve of the {number} at {name} changed</source><translation>{name} 的{number}曲线已修改</translation></message>
<message><source>curve of {name} changed</source><translation>修改了 {name} 的曲线</translation></message>
<message><source>curve of {name} kept as it is</source><translation>{name} 的曲线保持不变</translation></message>
<message><source>cycle of falling cost</source><translation>费用不断下降的回路</translation></message>
<message><source>delay</source><translation>延迟</translation></message>
<message><source>delayed</source><translation>有延迟</translation></message>
<message><source>delivers {amount} less</source><translation>少送达 {amount}</translation></message>
<message><source>delivers {amount} more</source><translation>多送达 {amount}</translation></message>
<message><source>demand</source><translation>需求量</translation></message>
<message><source>demands</source><translation>需求量</translation></message>
<message><source>discount</source><translation>折扣</translation></message>
<message><source>does not balance</source><translation>无法平衡</translation></message>
<message><source>each arc needs one flow, and each node one price</source><translation>每条弧需要一个流量，每个节点需要一个价格</translation></message>
<message><source>each breakpoint needs one slope (breakpoints: {breakpoints}, slopes: {slopes})</source><translation>每个分段点都需要一个斜率（分段点：{breakpoints}，斜率：{slopes}）</translation></message>
<message><source>each period needs one number</source><translation>每个时段需要一个数</translation></message>
<message><source>edge from {tail} to {head}</source><translation>从{tail}到{head}的边</translation></message>
<message><source>edge number {number}</source><translation>第 {number} 条边</translation></message>
<message><source>edited</source><translation>已修改</translation></message>
<message><source>elements are nested more than {limit} deep</source><translation>元素的嵌套超过了 {limit} 层</translation></message>
<message><source>entry {number} of “{key}”</source><translation>“{key}”的第 {number} 项</translation></message>
<message><source>every period needs the same number of segments</source><translation>每个时段的分段数必须相同</translation></message>
<message><source>expected a list of names, such as ['Jan', 'Feb']</source><translation>应为名称列表，例如 ['Jan', 'Feb']</translation></message>
<message><source>expected a networkx graph, not {kind}</source><translation>需要 networkx 图，而不是 {kind}</translation></message>
<message><source>expected a number, a text, a list or a dict, not {kind}</source><translation>应为数字、文本、列表或字典，而不是 {kind}</translation></message>
<message><source>expected {wanted}, found {found}</source><translation>应为{wanted}，却是{found}</translation></message>
<message><source>export it as GraphML, or list its arcs in a table (from, to, cost, capacity)</source><translation>请将其导出为 GraphML，或把弧列成表格（起点、终点、费用、容量）</translation></message>
<message><source>export its arcs and nodes as CSV tables</source><translation>请将其中的弧和节点导出为 CSV 表格</translation></message>
<message><source>falls by more than {amount}</source><translation>下降超过 {amount}</translation></message>
<message><source>falls even slightly</source><translation>稍有下降</translation></message>
<message><source>fixed charge</source><translation>固定费用</translation></message>
<message><source>fixed charge on handling</source><translation>中转的固定费用</translation></message>
<message><source>fixed charge on sales</source><translation>销售的固定费用</translation></message>
<message><source>fixed charge on storage</source><translation>仓储的固定费用</translation></message>
<message><source>fixed charge on unmet demand</source><translation>未满足需求的固定费用</translation></message>
<message><source>fixed charges</source><translation>固定费用</translation></message>
<message><source>fixed charges on handling</source><translation>中转的固定费用</translation></message>
<message><source>fixed charges on sales</source><translation>销售的固定费用</translation></message>
<message><source>fixed charges on storage</source><translation>仓储的固定费用</translation></message>
<message><source>fixed charges on unmet demand</source><translation>未满足需求的固定费用</translation></message>
<message><source>fixed cost, open or shut a site, warehouse</source><translation>固定成本，启用或关闭站点，仓库</translation></message>
<message><source>fixed {cost}</source><translation>固定 {cost}</translation></message>
<message><source>flow below {amount}</source><translation>流量低于 {amount}</translation></message>
<message><source>forced open</source><translation>强制启用</translation></message>
<message><source>forced open for {cost}</source><translation>强制启用，费用 {cost}</translation></message>
<message><source>forced shut</source><translation>强制关闭</translation></message>
<message><source>formula in {cell} never computed</source><translation>{cell} 中的公式从未计算</translation></message>
<message><source>forward</source><translation>正向</translation></message>
<message><source>forward: flow rises</source><translation>正向：流量增加</translation></message>
<message><source>from, to and cost must each be a column of the same list</source><translation>起点、终点和费用必须各是同一列表中的一列</translation></message>
<message><source>full</source><translation>饱和</translation></message>
<message><source>gain</source><translation>增益</translation></message>
<message><source>gain on stock</source><translation>库存增益</translation></message>
<message><source>gain {factor}</source><translation>增益 {factor}</translation></message>
<message><source>gained {amount}</source><translation>增益 {amount}</translation></message>
<message><source>gets {amount} of {limit}</source><translation>收到 {amount} / {limit}</translation></message>
<message><source>give a capacity to {places}: to decide what to open, the solver must know the most that can flow there, and with losses or gains that does not follow from the rest</source><translation>请为 {places} 设定容量：要决定启用哪些，求解器必须知道那里最多能流过多少，而在有损耗或增益时，这无法从其余数据推出</translation></message>
<message><source>goes short</source><translation>缺货</translation></message>
<message><source>handled {amount}</source><translation>通过 {amount}</translation></message>
<message><source>handled {amount} of {limit}</source><translation>通过 {amount} / {limit}</translation></message>
<message><source>handles any amount</source><translation>通过量不限</translation></message>
<message><source>handles up to {limit}</source><translation>最多通过 {limit}</translation></message>
<message><source>handling</source><translation>中转量</translation></message>
<message><source>handling at {name} by {amount}</source><translation>{name} 的通过能力增加 {amount}</translation></message>
<message><source>handling cost</source><translation>中转费用</translation></message>
<message><source>handling costs</source><translation>中转费用</translation></message>
<message><source>handling limit</source><translation>中转上限</translation></message>
<message><source>handling limits</source><translation>中转上限</translation></message>
<message><source>has flow</source><translation>有流量</translation></message>
<message><source>held back</source><translation>受阻</translation></message>
<message><source>holding cost</source><translation>库存费用</translation></message>
<message><source>holding costs</source><translation>库存费用</translation></message>
<message><source>holds back {name}</source><translation>限制了 {name}</translation></message>
<message><source>idle</source><translation>闲置</translation></message>
<message><source>in this constraint {cell} does more than allow a flow or set its minimum, which cannot be modelled as a network</source><translation>在此约束中，{cell} 的作用不只是允许流量通过或规定其起订量，这不是网络的规则</translation></message>
<message><source>it must be a whole number</source><translation>必须是整数</translation></message>
<message><source>it must be at least {least}</source><translation>不能小于 {least}</translation></message>
<message><source>it must be at most {most}</source><translation>不能大于 {most}</translation></message>
<message><source>it must be more than 0</source><translation>必须大于 0</translation></message>
<message><source>its folder does not exist</source><translation>它所在的文件夹不存在</translation></message>
<message><source>its repeated, merged or far-off cells make the workbook too large to read; copy the tables that are needed into a new one</source><translation>重复、合并或相距很远的单元格使工作簿过大，无法读取；请把需要的表格复制到新工作簿中</translation></message>
<message><source>its {minimum} is above its {limit}</source><translation>其{minimum}高于其{limit}</translation></message>
<message><source>its {minimum} of {least} is above its {limit} of {most}</source><translation>其{minimum} {least} 高于其{limit} {most}</translation></message>
<message><source>junction</source><translation>中间点</translation></message>
<message><source>keep the rows of links, with their headings, and save them as CSV</source><translation>请只保留路段各行及其表头，并另存为 CSV</translation></message>
<message><source>keys from other programs</source><translation>其他程序写入的键</translation></message>
<message><source>label positions</source><translation>标签位置</translation></message>
<message><source>late deliveries at {name} by {amount}</source><translation>{name} 允许的欠货量增加 {amount}</translation></message>
<message><source>less flow</source><translation>流量减少</translation></message>
<message><source>line {line}, column {column}</source><translation>第 {line} 行第 {column} 列</translation></message>
<message><source>line {number}</source><translation>第 {number} 行</translation></message>
<message><source>lists and objects are nested more than {limit} deep</source><translation>列表和对象的嵌套超过了 {limit} 层</translation></message>
<message><source>loses or gains flow</source><translation>有损耗或增益</translation></message>
<message><source>loss</source><translation>损耗</translation></message>
<message><source>loss of stock</source><translation>库存损耗</translation></message>
<message><source>loss or gain on stock</source><translation>库存损耗或增益</translation></message>
<message><source>loss {share}%</source><translation>损耗 {share}%</translation></message>
<message><source>lost {amount}</source><translation>损耗 {amount}</translation></message>
<message><source>lower bound</source><translation>下界</translation></message>
<message><source>made {amount}</source><translation>生产 {amount}</translation></message>
<message><source>made {amount} of {limit}</source><translation>生产 {amount} / {limit}</translation></message>
<message><source>makes any amount</source><translation>产量不限</translation></message>
<message><source>makes up to {limit}</source><translation>最多生产 {limit}</translation></message>
<message><source>may be late</source><translation>可延迟交付</translation></message>
<message><source>may be opened</source><translation>可启用</translation></message>
<message><source>may go short</source><translation>允许缺货</translation></message>
<message><source>may go short by {limit}</source><translation>最多缺 {limit}</translation></message>
<message><source>may not go short</source><translation>不允许缺货</translation></message>
<message><source>min {amount}</source><translation>起订 {amount}</translation></message>
<message><source>minimum batch</source><translation>最小批量</translation></message>
<message><source>minimum batch, quantity, lot size</source><translation>最小批量，最小订货量，批量</translation></message>
<message><source>minimum batches</source><translation>最小批量</translation></message>
<message><source>minimum order</source><translation>起订量</translation></message>
<message><source>minimum order in the way</source><translation>起订量造成阻碍</translation></message>
<message><source>minimum order on handling</source><translation>中转的起订量</translation></message>
<message><source>minimum order on sales</source><translation>销售的起订量</translation></message>
<message><source>minimum order on storage</source><translation>仓储的起订量</translation></message>
<message><source>minimum orders</source><translation>起订量</translation></message>
<message><source>minimum orders on handling</source><translation>中转的起订量</translation></message>
<message><source>minimum orders on sales</source><translation>销售的起订量</translation></message>
<message><source>minimum orders on storage</source><translation>仓储的起订量</translation></message>
<message><source>minimum production</source><translation>最低产量</translation></message>
<message><source>minimum sales</source><translation>最低销量</translation></message>
<message><source>minimum stock</source><translation>最低库存</translation></message>
<message><source>mixed</source><translation>多个值</translation></message>
<message><source>more always pays</source><translation>越多越有利</translation></message>
<message><source>more could be delivered</source><translation>还可以送达更多</translation></message>
<message><source>more elsewhere</source><translation>其他地方的损耗</translation></message>
<message><source>more flow</source><translation>流量增加</translation></message>
<message><source>multi-commodity, commodities, goods</source><translation>多商品，多品种，货物</translation></message>
<message><source>names are typed one at a time; paste numbers into the cells below</source><translation>名称须逐个输入；请把数字粘贴到下面的格子中</translation></message>
<message><source>never late</source><translation>不得延迟</translation></message>
<message><source>no additional arcs for this network were found here</source><translation>这里没有找到此网络的其他弧</translation></message>
<message><source>no amount meets all the limits on this cell</source><translation>没有任何数量能满足此单元格的全部限制</translation></message>
<message><source>no amounts</source><translation>没有供需量</translation></message>
<message><source>no column says where each segment ends; choose one (--columns)</source><translation>没有哪一列给出各分段的终点；请选择一列（--columns）</translation></message>
<message><source>no command matches those words</source><translation>没有包含这些字的命令</translation></message>
<message><source>no costs</source><translation>没有费用</translation></message>
<message><source>no limit</source><translation>无上限</translation></message>
<message><source>no row has headings for where arcs start and end, such as “from” and “to”; choose the columns ({option})</source><translation>没有哪一行含有表示弧的起点和终点的表头（如“起点”和“终点”）；请选择各列（{option}）</translation></message>
<message><source>no shortage</source><translation>无缺货</translation></message>
<message><source>no table holds the arcs or a cost matrix</source><translation>没有任何表包含弧或费用矩阵</translation></message>
<message><source>node {name}</source><translation>节点{name}</translation></message>
<message><source>node {number} has a supply already</source><translation>节点 {number} 已经有供应量</translation></message>
<message><source>none</source><translation>无</translation></message>
<message><source>not enough capacity</source><translation>容量不足</translation></message>
<message><source>not next to {name}</source><translation>不在 {name} 附近</translation></message>
<message><source>not on these routes</source><translation>不在这些路线上</translation></message>
<message><source>not opened</source><translation>未启用</translation></message>
<message><source>not opened ({cost})</source><translation>未启用（{cost}）</translation></message>
<message><source>not valid GML ({cause})</source><translation>不是有效的 GML（{cause}）</translation></message>
<message><source>not valid JSON ({cause})</source><translation>不是有效的 JSON（{cause}）</translation></message>
<message><source>not valid JSON: expected {what}, found {found}</source><translation>不是有效的 JSON：应为{what}，却是{found}</translation></message>
<message><source>not valid XML ({cause})</source><translation>不是有效的 XML（{cause}）</translation></message>
<message><source>not with charges, minimums or discounts</source><translation>不适用于固定费用、起订量或折扣</translation></message>
<message><source>not with losses</source><translation>不适用于损耗</translation></message>
<message><source>not with periods</source><translation>不适用于多时段</translation></message>
<message><source>not with “{title}”</source><translation>不适用于“{title}”</translation></message>
<message><source>notes</source><translation>注释</translation></message>
<message><source>nothing has that name</source><translation>没有这个名称</translation></message>
<message><source>nothing limits the trade along {route}, and each unit earns {saving}, so the profit grows without end</source><translation>沿 {route} 的买卖没有任何限制，且每单位可赚 {saving}，因此利润无限增长</translation></message>
<message><source>nothing limits the trade at {route}, and each unit earns {saving}, so the profit grows without end</source><translation>{route} 处的买卖没有任何限制，且每单位可赚 {saving}，因此利润无限增长</translation></message>
<message><source>now</source><translation>当前</translation></message>
<message><source>on these routes</source><translation>在这些路线上</translation></message>
<message><source>once unzipped</source><translation>解压后</translation></message>
<message><source>one range ends at {end}, so the next must start there, not at {start}</source><translation>上一段到 {end} 为止，下一段应从这里开始，而不是从 {start} 开始</translation></message>
<message><source>one yes-or-no cell switches several flows here, and a network cannot charge for just these together</source><translation>此处一个 0-1 单元格同时开关多个流量，而网络无法只对这几个流量合并收费</translation></message>
<message><source>only a node has this; on an arc, type fixed 500 or min 20</source><translation>只有节点才有此项；在弧上请输入“固定 500”或“起订 20”</translation></message>
<message><source>only a table can be read as an assignment</source><translation>只有表格才能按指派问题读取</translation></message>
<message><source>only an arc, or a node’s Storage, can have a loss or a gain</source><translation>只有弧或节点的仓储才能有损耗或增益</translation></message>
<message><source>only one of {first} and {second} is closed, so they cannot be merged</source><translation>{first} 和 {second} 中只有一个已关闭，因此无法合并</translation></message>
<message><source>only the last breakpoint may be unlimited</source><translation>只有最后一个分段点可以无上限</translation></message>
<message><source>open it in a spreadsheet program and save it as xlsx</source><translation>请用电子表格程序打开，并另存为 xlsx</translation></message>
<message><source>opened</source><translation>已启用</translation></message>
<message><source>opened for {cost}</source><translation>已启用，费用 {cost}</translation></message>
<message><source>opening cost</source><translation>启用费用</translation></message>
<message><source>opening costs</source><translation>启用费用</translation></message>
<message><source>opening stock</source><translation>期初库存</translation></message>
<message><source>other limits are reached too</source><translation>另有其他上限也已达到</translation></message>
<message><source>other scenarios</source><translation>其他方案</translation></message>
<message><source>paste one row or one column, with a number for each period</source><translation>请粘贴一行或一列，每个时段一个数</translation></message>
<message><source>pasted row {number}</source><translation>粘贴的第 {number} 行</translation></message>
<message><source>period {name}</source><translation>时段 {name}</translation></message>
<message><source>picture image report Excel workbook PNG SVG PDF HTML CSV xlsx</source><translation>图片 图像 报告 Excel 工作簿 PNG SVG PDF HTML CSV xlsx</translation></message>
<message><source>pictures cannot be drawn here</source><translation>此处无法绘制图片</translation></message>
<message><source>plenty of room</source><translation>余量充足</translation></message>
<message><source>positions</source><translation>位置</translation></message>
<message><source>prices must not rise, but the price goes from {before} to {price} in segment {number}; if you mean that, allow it first</source><translation>价格不能上涨，但第 {number} 段的价格从 {before} 变为 {price}；如果确实如此，请先允许</translation></message>
<message><source>problem</source><translation>有问题</translation></message>
<message><source>problem here</source><translation>问题所在</translation></message>
<message><source>production</source><translation>产量</translation></message>
<message><source>production at {name} by {amount}</source><translation>{name} 的产能增加 {amount}</translation></message>
<message><source>production cost</source><translation>生产费用</translation></message>
<message><source>production costs</source><translation>生产费用</translation></message>
<message><source>production limit</source><translation>产量上限</translation></message>
<message><source>production limits</source><translation>产量上限</translation></message>
<message><source>pwlgui stopped with unsaved changes to {name}. Restore them?</source><translation>pwlgui 退出时，{name} 还有未保存的修改。要恢复吗？</translation></message>
<message><source>quantity discount, falling cost, economies of scale, concave</source><translation>批量折扣，费用递减，规模经济，凹</translation></message>
<message><source>ranges and extra files of arcs can be used only with a table</source><translation>区域和其他弧文件只能与表格一起使用</translation></message>
<message><source>revenue = a × amount − b × amount²</source><translation>收入 = a × 数量 − b × 数量²</translation></message>
<message><source>rises by more than {amount}</source><translation>上涨超过 {amount}</translation></message>
<message><source>rises even slightly</source><translation>稍有上升</translation></message>
<message><source>row {number}</source><translation>第 {number} 行</translation></message>
<message><source>sales</source><translation>销量</translation></message>
<message><source>sales at {name} by {amount}</source><translation>{name} 的销量上限增加 {amount}</translation></message>
<message><source>sales limit</source><translation>销量上限</translation></message>
<message><source>sales limits</source><translation>销量上限</translation></message>
<message><source>same as baseline</source><translation>与基准相同</translation></message>
<message><source>saved with the file</source><translation>随文件保存</translation></message>
<message><source>say what {column} is, as in --use {example}; it can be {known}</source><translation>请说明 {column} 是什么，例如 --use {example}；可以是 {known}</translation></message>
<message><source>say which sheet is to be read alone (--sheet NAME)</source><translation>请指明要单独读取哪个工作表（--sheet NAME）</translation></message>
<message><source>scenario {name}</source><translation>方案{name}</translation></message>
<message><source>scenario {name} cannot be used: {cause}</source><translation>无法使用方案{name}：{cause}</translation></message>
<message><source>segment 4 or later</source><translation>第 4 段及以后</translation></message>
<message><source>segment {number}</source><translation>第 {number} 段</translation></message>
<message><source>select at most {count} cells</source><translation>最多只能选择 {count} 个格子</translation></message>
<message><source>selling price</source><translation>售价</translation></message>
<message><source>selling prices</source><translation>售价</translation></message>
<message><source>sells any amount</source><translation>销量不限</translation></message>
<message><source>sells up to {limit}</source><translation>最多售出 {limit}</translation></message>
<message><source>sends {amount} of {limit}</source><translation>发出 {amount} / {limit}</translation></message>
<message><source>sent earlier</source><translation>此前已发出</translation></message>
<message><source>set-up charge</source><translation>准备费用</translation></message>
<message><source>set-up charges</source><translation>准备费用</translation></message>
<message><source>sets both supply and demand</source><translation>同时设置供应量和需求量</translation></message>
<message><source>setup cost, production run, lot size</source><translation>准备费用，生产批次，批量</translation></message>
<message><source>share used</source><translation>已用比例</translation></message>
<message><source>sheet {name}</source><translation>工作表{name}</translation></message>
<message><source>shortage</source><translation>缺货</translation></message>
<message><source>shortage limit</source><translation>缺货上限</translation></message>
<message><source>shortage limits</source><translation>缺货上限</translation></message>
<message><source>sink</source><translation>收点</translation></message>
<message><source>site shut</source><translation>站点已关闭</translation></message>
<message><source>slopes must not fall, but the cost per unit drops from {before} to {slope} in segment {number}; if you mean that, allow it as a volume discount</source><translation>斜率不能下降，但第 {number} 段的单位费用从 {before} 降到了 {slope}；如果确实如此，请将其允许为批量折扣</translation></message>
<message><source>smallest shortage</source><translation>最小缺货量</translation></message>
<message><source>smallest shortages</source><translation>最小缺货量</translation></message>
<message><source>sold {amount}</source><translation>售出 {amount}</translation></message>
<message><source>sold {amount} of {limit}</source><translation>售出 {amount} / {limit}</translation></message>
<message><source>source</source><translation>发点</translation></message>
<message><source>started with a backlog of {amount}</source><translation>期初欠货 {amount}</translation></message>
<message><source>started with {amount}</source><translation>期初库存 {amount}</translation></message>
<message><source>steps slides residual graph</source><translation>步骤 幻灯片 残量图 增量网络</translation></message>
<message><source>stock</source><translation>库存</translation></message>
<message><source>storage at {name} by {amount}</source><translation>{name} 的库容增加 {amount}</translation></message>
<message><source>storage capacities</source><translation>库容</translation></message>
<message><source>storage capacity</source><translation>库容</translation></message>
<message><source>store full</source><translation>仓储已满</translation></message>
<message><source>stores any amount</source><translation>库存不限</translation></message>
<message><source>stores up to {limit}</source><translation>最多存 {limit}</translation></message>
<message><source>supplies</source><translation>供应量</translation></message>
<message><source>supplies and demands are written here without a minus sign</source><translation>这里的供应量和需求量不带负号</translation></message>
<message><source>supply</source><translation>供应量</translation></message>
<message><source>switching this cell on improves the total, but a fixed charge cannot be negative</source><translation>启用此单元格会使总计更优，但固定费用不能为负</translation></message>
<message><source>takes 1 period</source><translation>需 1 个时段</translation></message>
<message><source>takes {count} periods</source><translation>需 {count} 个时段</translation></message>
<message><source>that command is not available yet: it needs a selection, a network or an answer</source><translation>该命令需要先有选中项、网络或求解结果</translation></message>
<message><source>that would make the numbers negative</source><translation>这样会使数值变为负数</translation></message>
<message><source>the XML declares entities, which are refused as unsafe</source><translation>XML 中声明了实体，出于安全考虑不予读取</translation></message>
<message><source>the amounts in {range} ({count} in all) have no names beside them, and do not fit the costs (rows: {rows}, columns: {columns})</source><translation>{range} 中的数量（共 {count} 个）旁边没有名称，也与费用（{rows} 行，{columns} 列）对应不上</translation></message>
<message><source>the amounts in {range} have no node names beside them</source><translation>{range} 中的数量旁边没有节点名称</translation></message>
<message><source>the answer</source><translation>解</translation></message>
<message><source>the arc {name} has a loss or a gain, so its ends cannot be merged</source><translation>弧 {name} 有损耗或增益，因此不能合并它的两端</translation></message>
<message><source>the background picture</source><translation>背景图</translation></message>
<message><source>the base network has no {name}</source><translation>基础网络中没有{name}</translation></message>
<message><source>the best found in {seconds} seconds</source><translation>{seconds} 秒内找到的最好结果</translation></message>
<message><source>the bound is above the cost</source><translation>下界高于费用</translation></message>
<message><source>the breakpoint {end} lies below {start}, where the curve starts</source><translation>分段点 {end} 小于曲线的起点 {start}</translation></message>
<message><source>the capacities look cumulative; read them that way (--bounds cumulative)</source><translation>容量看起来是累计值；请按累计值读入（--bounds cumulative）</translation></message>
<message><source>the capacity {capacity} is negative</source><translation>容量 {capacity} 是负数</translation></message>
<message><source>the chosen route</source><translation>所选路线</translation></message>
<message><source>the clipboard holds no rows</source><translation>剪贴板中没有行</translation></message>
<message><source>the columns {names} have the same role</source><translation>列 {names} 的用途相同</translation></message>
<message><source>the comma in {text} is ambiguous: type {thousands} or {decimal}</source><translation>{text}中的逗号有歧义：请输入 {thousands} 或 {decimal}</translation></message>
<message><source>the compiler stopped responding</source><translation>编译器停止响应</translation></message>
<message><source>the compressed file is damaged or cut short</source><translation>压缩文件已损坏或不完整</translation></message>
<message><source>the cost of delivering late cannot be negative</source><translation>延迟交付费用不能为负</translation></message>
<message><source>the cost still falls from one tier to the next: change the costs first</source><translation>费用仍逐档下降：请先修改费用</translation></message>
<message><source>the cut proves nothing</source><translation>该割不能证明不可行</translation></message>
<message><source>the cycle proves nothing</source><translation>该回路不能证明无界</translation></message>
<message><source>the cycle {route} has no capacity limit, and each unit sent round it saves {saving}, so the cost falls without end</source><translation>回路 {route} 没有容量限制，每绕行一个单位可节省 {saving}，因此费用无限下降</translation></message>
<message><source>the data of closed arcs and nodes</source><translation>已关闭的弧和节点的数据</translation></message>
<message><source>the delay must be a whole number of periods, 0 or more, not {delay}</source><translation>延迟必须是不小于 0 的整数个时段，而不是 {delay}</translation></message>
<message><source>the description</source><translation>说明</translation></message>
<message><source>the extension {extension} is not a known format; use one of {known}</source><translation>扩展名{extension}不对应任何格式；请使用 {known} 之一</translation></message>
<message><source>the file has no &lt;graph&gt;</source><translation>文件中没有 &lt;graph&gt;</translation></message>
<message><source>the file has version {version}, from a newer pwlgui; this one reads {ours}</source><translation>文件的版本为 {version}，来自较新的 pwlgui；本程序能读取版本 {ours}</translation></message>
<message><source>the file is compressed; unpack it first</source><translation>文件是压缩过的；请先解压</translation></message>
<message><source>the file is cut short</source><translation>文件不完整</translation></message>
<message><source>the file is empty</source><translation>文件是空的</translation></message>
<message><source>the file is larger than the limit of {limit} MB</source><translation>文件超过了 {limit} MB 的上限</translation></message>
<message><source>the fixed charge cannot be negative, but it is {value}</source><translation>固定费用不能为负，但它是 {value}</translation></message>
<message><source>the flow is below the minimum order</source><translation>流量低于起订量</translation></message>
<message><source>the flow is out of bounds</source><translation>流量超出了上下界</translation></message>
<message><source>the flow value must be above 0</source><translation>流值必须大于 0</translation></message>
<message><source>the flow {flow} has two costs, {first} and {second}</source><translation>流量 {flow} 对应两个费用：{first} 和 {second}</translation></message>
<message><source>the flows do not add up to the total cost</source><translation>各弧的费用之和不等于总费用</translation></message>
<message><source>the formula cannot be worked out here</source><translation>无法在此计算该公式</translation></message>
<message><source>the formula gives the error {error}</source><translation>公式的结果是错误值{error}</translation></message>
<message><source>the formula is not linear in the cells that Solver changes</source><translation>该公式关于可变单元格不是线性的</translation></message>
<message><source>the formula refers to itself, directly or through others</source><translation>该公式直接或间接引用了自身</translation></message>
<message><source>the formula {formula} comes to {found} here, but was saved with {saved}</source><translation>公式{formula}在此算得 {found}，但保存的值是 {saved}</translation></message>
<message><source>the formulas would take too long to calculate here; open the workbook in a spreadsheet program and save it with their values</source><translation>公式的计算量太大，无法在此计算；请用电子表格程序打开工作簿，连同计算结果一起保存</translation></message>
<message><source>the graph has hyperedges, but an arc joins just two nodes</source><translation>图中含有超边，但一条弧只能连接两个节点</translation></message>
<message><source>the heading {name} is none of {known}</source><translation>表头{name}不是以下任何一个：{known}</translation></message>
<message><source>the image is not base64</source><translation>图像不是 base64 编码</translation></message>
<message><source>the key {key} is used twice</source><translation>键{key}重复使用了</translation></message>
<message><source>the last period differs because of “Minimum closing stock” or “Cost of delivering late”: change those under Storage</source><translation>最后一期因“最低期末库存”或“延迟交付费用”而不同：请在“仓储”中修改它们</translation></message>
<message><source>the line “p min NODES ARCS” is missing</source><translation>缺少“p min 节点数 弧数”一行</translation></message>
<message><source>the line “p min NODES ARCS” must come first</source><translation>“p min 节点数 弧数”一行必须在最前面</translation></message>
<message><source>the list goes on after {period}: it has {count}, for {periods} periods</source><translation>列表在{period}之后仍有数字：共 {count} 个，而时段有 {periods} 个</translation></message>
<message><source>the list has no number for {period}: it has {count}, for {periods} periods</source><translation>列表缺少{period}的数字：共 {count} 个，而时段有 {periods} 个</translation></message>
<message><source>the lower bound cannot be negative</source><translation>下界不能为负</translation></message>
<message><source>the lower bound {lower} is above the capacity {capacity}</source><translation>下界 {lower} 大于容量 {capacity}</translation></message>
<message><source>the matrix needs {needed} entries, but has {count}</source><translation>矩阵需要 {needed} 个元素，但实际有 {count} 个</translation></message>
<message><source>the minimum order cannot be negative, but it is {value}</source><translation>起订量不能为负，但它是 {value}</translation></message>
<message><source>the name is missing</source><translation>缺少名称</translation></message>
<message><source>the name {name} is already in use</source><translation>名称 {name} 已被使用</translation></message>
<message><source>the name {name} is used twice</source><translation>名称{name}重复使用了</translation></message>
<message><source>the names beside {range} match no node: {labels}; spell them as the nodes are spelt: {names}</source><translation>{range} 旁边的名称与任何节点都不符：{labels}；请按节点的名称书写：{names}</translation></message>
<message><source>the network has no periods</source><translation>该网络没有时段</translation></message>
<message><source>the node table and the network have different periods</source><translation>节点表的时段与网络的时段不同</translation></message>
<message><source>the node {name} is listed twice</source><translation>节点{name}列出了两次</translation></message>
<message><source>the number of segments must be the same in every period, but is {count} in {first} and {other} in {second}</source><translation>各时段的段数必须相同，但在{first}为 {count}，在{second}为 {other}</translation></message>
<message><source>the number {text}</source><translation>数 {text}</translation></message>
<message><source>the numbers in this network are too far apart in size to be solved with fixed charges or losses; replace any that only stand for “unlimited” or “never”</source><translation>此网络中的数字大小相差太远，无法在有固定费用或损耗时求解；请替换那些只是表示“无限”或“绝不”的数字</translation></message>
<message><source>the opening cost cannot be negative, but it is {value}</source><translation>启用费用不能为负，但它是 {value}</translation></message>
<message><source>the p line announces only {count} arcs</source><translation>p 行只声明了 {count} 条弧</translation></message>
<message><source>the p line announces {count} arcs, but the file ends after {seen}</source><translation>p 行声明了 {count} 条弧，但文件在第 {seen} 条之后就结束了</translation></message>
<message><source>the pasted block of {rows} × {columns} does not fit here; add sources or sinks, or use File ▸ New from a Matrix</source><translation>粘贴的 {rows} × {columns} 区域在这里放不下；请添加源点或汇点，或使用“文件 ▸ 从矩阵新建”</translation></message>
<message><source>the pasted cells are flows, but the matrix takes costs</source><translation>这些是流量，而矩阵需要的是费用</translation></message>
<message><source>the pasted cells have no period {name}</source><translation>粘贴的单元格中没有时段 {name}</translation></message>
<message><source>the pasted rows are wider than the table</source><translation>粘贴的行比表格宽</translation></message>
<message><source>the pasted rows run past the end of the table</source><translation>粘贴的行数多于表格从此处起的行数</translation></message>
<message><source>the pasted text is not a table</source><translation>粘贴的文本不是表格</translation></message>
<message><source>the periods</source><translation>时段</translation></message>
<message><source>the picture could not be drawn: {cause}</source><translation>无法绘制图片：{cause}</translation></message>
<message><source>the points must reach a flow of 0 or more</source><translation>这些点的流量必须达到 0 或以上</translation></message>
<message><source>the price still rises from one tier to the next: change the prices first</source><translation>价格仍逐档上涨：请先修改价格</translation></message>
<message><source>the prices say less flow would pay</source><translation>价格表明减少流量更合算</translation></message>
<message><source>the prices say more flow would pay</source><translation>价格表明增加流量更合算</translation></message>
<message><source>the prices say other flows would pay</source><translation>价格表明其他流量更划算</translation></message>
<message><source>the prices say other sources or sinks would be cheaper</source><translation>价格表明改用其他发点或收点更便宜</translation></message>
<message><source>the problem line reads “p min NODES ARCS”</source><translation>问题行的格式是“p min 节点数 弧数”</translation></message>
<message><source>the range {range} is empty</source><translation>区域 {range} 是空的</translation></message>
<message><source>the scale must lie between 0.01 and 1000000</source><translation>缩放比例必须在 0.01 和 1000000 之间</translation></message>
<message><source>the scale or the opacity is out of range</source><translation>缩放比例或不透明度超出范围</translation></message>
<message><source>the section {name} is not known</source><translation>无法识别 {name} 这一节</translation></message>
<message><source>the share that arrives</source><translation>到达的比例</translation></message>
<message><source>the sheets {names} are hidden or reports; choose one (--sheet)</source><translation>工作表 {names} 是隐藏的或是报告；请选择一个（--sheet）</translation></message>
<message><source>the solution belongs to a different network; solve again</source><translation>这个解属于另一个网络；请重新求解</translation></message>
<message><source>the table is not up to date yet: try again</source><translation>表格尚未更新：请重试</translation></message>
<message><source>the tables name more than one balance mode</source><translation>这些表格给出了不止一种平衡方式</translation></message>
<message><source>the text in quotes is not closed, or holds a line end or a lone \</source><translation>引号中的文本没有结束，或含有换行或单独的 \</translation></message>
<message><source>the text {text}</source><translation>文本{text}</translation></message>
<message><source>the title</source><translation>标题</translation></message>
<message><source>the whole amount has been sent</source><translation>全部流量都已发出</translation></message>
<message><source>the workbook has a password; save a copy without one</source><translation>工作簿设有密码；请另存一份无密码的副本</translation></message>
<message><source>the workbook is damaged or cut short</source><translation>工作簿已损坏或不完整</translation></message>
<message><source>the workbook is empty</source><translation>工作簿是空的</translation></message>
<message><source>there are both breakpoints and segment widths; use only one</source><translation>同时有分段点和分段宽度；请只用其中一种</translation></message>
<message><source>there are more arcs than the limit of {limit}</source><translation>弧数超过了 {limit} 的上限</translation></message>
<message><source>there are more cells than columns; is a number or name unquoted?</source><translation>单元格比列多；是否有数或名称未加引号？</translation></message>
<message><source>there are more columns than the limit of {limit}</source><translation>列数超过了 {limit} 的上限</translation></message>
<message><source>there are more nodes than the limit of {limit}</source><translation>节点数超过了 {limit} 的上限</translation></message>
<message><source>there are more periods than the limit of {limit}</source><translation>时段数超过上限 {limit}</translation></message>
<message><source>there are more segments than the limit of {limit}</source><translation>分段数超过了 {limit} 的上限</translation></message>
<message><source>there are no numbers of this kind to change</source><translation>没有可修改的此类项目</translation></message>
<message><source>there are no rows of numbers yet</source><translation>还没有任何数值行</translation></message>
<message><source>there are several commodities ({names}), but a network carries only one</source><translation>含有多种商品（{names}），但一个网络只能运送一种</translation></message>
<message><source>there is a second p line</source><translation>出现了第二个 p 行</translation></message>
<message><source>there is a value that is not a number</source><translation>有一个值不是数</translation></message>
<message><source>there is more text after the end of the network</source><translation>网络结束之后还有多余的文本</translation></message>
<message><source>there is no column {name} to use (--use)</source><translation>没有可使用的列 {name}（--use）</translation></message>
<message><source>there is no encoding {name}</source><translation>没有编码{name}</translation></message>
<message><source>there is no node {name}</source><translation>没有节点{name}</translation></message>
<message><source>there is no node {name}: the nodes are 1 to {count}</source><translation>没有节点{name}：节点编号为 1 到 {count}</translation></message>
<message><source>there is no optimal answer at {value}</source><translation>在 {value} 处没有最优解</translation></message>
<message><source>there is no period {name} (periods: {known})</source><translation>没有时段{name}（现有时段：{known}）</translation></message>
<message><source>there is no scenario {name} (scenarios: {known})</source><translation>没有方案{name}（现有：{known}）</translation></message>
<message><source>there is no sheet {name} (sheets: {known})</source><translation>没有工作表{name}（现有：{known}）</translation></message>
<message><source>there is no such curve or segment</source><translation>没有这条曲线或这一段</translation></message>
<message><source>there is no such file</source><translation>没有这个文件</translation></message>
<message><source>there is no version {version} of the format</source><translation>该格式没有版本 {version}</translation></message>
<message><source>there must be one line “*Vertices COUNT”</source><translation>必须恰有一行“*Vertices 数目”</translation></message>
<message><source>there must be two numbers</source><translation>必须有两个数</translation></message>
<message><source>these are totals: choose a period on the timeline to change a number</source><translation>当前显示的是合计：请先在时间轴上选择时段，再修改数值</translation></message>
<message><source>these numbers were typed in this scenario: select them first</source><translation>这些数值是在本方案中输入的：请先选中它们</translation></message>
<message><source>these values give numbers that are too large or too long</source><translation>这些值得出的数过大或位数过多</translation></message>
<message><source>this Office file is not a workbook</source><translation>这个 Office 文件不是工作簿</translation></message>
<message><source>this OpenDocument file is not a spreadsheet</source><translation>这个 OpenDocument 文件不是电子表格</translation></message>
<message><source>this XML file is not GraphML: it starts with &lt;{tag}&gt;</source><translation>这个 XML 文件不是 GraphML：它以 &lt;{tag}&gt; 开头</translation></message>
<message><source>this arc has no row for {period}</source><translation>这条弧没有{period}的行</translation></message>
<message><source>this arc has that segment already; give parallel arcs an id column</source><translation>这条弧已有该分段；请为平行弧加上 id 列</translation></message>
<message><source>this arc is forced open but leads to a closed node: reopen the node first</source><translation>这条弧被强制启用，却通向已关闭的节点：请先重新开启该节点</translation></message>
<message><source>this cell may be negative, but a flow with a loss or a gain runs only one way</source><translation>此单元格可以为负，但有损耗或增益的流量只能单向流动</translation></message>
<message><source>this constraint gives different weights to amounts that others count too, as a budget or a blend does, which cannot be modelled as a network</source><translation>此约束像预算或配比那样，给其他约束也计入的数量以不同的权重，这不是网络的规则</translation></message>
<message><source>this constraint gives the amounts different weights, so a network cannot keep {cell} a whole number</source><translation>此约束给各数量以不同的权重，因此网络无法保证 {cell} 为整数</translation></message>
<message><source>this constraint gives the amounts different weights, which a plain network cannot do</source><translation>此约束给各数量以不同的权重，普通网络无法做到</translation></message>
<message><source>this constraint links amounts in a way that cannot be modelled as a network</source><translation>此约束把各数量联系在一起的方式不是网络的规则</translation></message>
<message><source>this constraint ties yes-or-no cells to each other, as a limit on the number of open sites does, which cannot be modelled as a network</source><translation>此约束把多个 0-1 单元格联系在一起（例如限制启用地点的个数），这不是网络的规则</translation></message>
<message><source>this cost has no heading above it</source><translation>这个费用的上方没有表头</translation></message>
<message><source>this cost has tiers: choose one of them under Vary by Period</source><translation>此费用分为多档：请在“随时段变化”中选择其中一档</translation></message>
<message><source>this curve cannot have a lower bound</source><translation>这条曲线不能有下界</translation></message>
<message><source>this file cannot be read as a picture</source><translation>这不是可读取的图片</translation></message>
<message><source>this format needs a limit on each flow, but with everything open the cost falls without end</source><translation>此格式要求每个流量都有上限，但全部开启时费用可以无限下降</translation></message>
<message><source>this format needs the maximum flow as a number, but the network has no optimum</source><translation>这种格式需要最大流的数值，但网络没有最优解</translation></message>
<message><source>this has amounts or periods of its own, so it is no assignment</source><translation>其中已有数量或时段，因此不是指派问题</translation></message>
<message><source>this id is used twice</source><translation>这个标识重复使用了</translation></message>
<message><source>this is a binary file, not a network, a table or a graph</source><translation>这是二进制文件，不是网络、表格或图</translation></message>
<message><source>this is a binary workbook (xlsb); save it as xlsx or CSV</source><translation>这是二进制工作簿（xlsb）；请另存为 xlsx 或 CSV</translation></message>
<message><source>this is a folder or a device, not a file</source><translation>这是文件夹或设备，不是文件</translation></message>
<message><source>this is a maximum-flow problem (p max), with no costs or supplies; p min is needed</source><translation>这是最大流问题（p max），没有费用和供应量；需要的是 p min</translation></message>
<message><source>this is a picture or a PDF, not a network</source><translation>这是图片或 PDF，不是网络</translation></message>
<message><source>this is a shortest-path problem (p sp); p min is needed</source><translation>这是最短路问题（p sp）；需要的是 p min</translation></message>
<message><source>this is not a network file: "format": "{name}" is missing</source><translation>这不是网络文件：缺少 "format": "{name}"</translation></message>
<message><source>this is not a table</source><translation>这不是表格</translation></message>
<message><source>this is not {encoding} text; name the encoding (--encoding)</source><translation>这不是 {encoding} 文本；请指定编码（--encoding）</translation></message>
<message><source>this limit is not a whole number, so a network cannot keep the integer cells whole</source><translation>此限制不是整数，因此网络无法保证整数单元格取整数值</translation></message>
<message><source>this minimum covers only some of the flows that {cell} switches, which cannot be modelled as a network</source><translation>此起订量只涵盖 {cell} 所开关的部分流量，这不是网络的规则</translation></message>
<message><source>this must be the same for all the segments of an arc</source><translation>一条弧的所有分段在此处必须相同</translation></message>
<message><source>this node has no storage, so it has no stock to lose</source><translation>此节点没有仓储，因此没有可损耗的库存</translation></message>
<message><source>this node has nothing that a minimum could apply to, so type it on an arc</source><translation>此节点没有可以设起订量的项目，请在弧上输入</translation></message>
<message><source>this node has several costs, so choose the minimum under Add in the side panel</source><translation>此节点有多种费用，请在侧栏的“增加”中选择相应的起订量</translation></message>
<message><source>this zip archive is not an xlsx workbook; save it as xlsx or CSV</source><translation>这个 zip 压缩包不是 xlsx 工作簿；请另存为 xlsx 或 CSV</translation></message>
<message><source>true or false</source><translation>true 或 false</translation></message>
<message><source>tutorial keyboard shortcuts</source><translation>教程 键盘 快捷键</translation></message>
<message><source>two numbers</source><translation>两个数</translation></message>
<message><source>two of these words mean the same number, so leave one out</source><translation>其中两个词指的是同一个数，请去掉一个</translation></message>
<message><source>type + before a supply, or − before a demand</source><translation>请在供应量前输入 +，或在需求量前输入 −</translation></message>
<message><source>type a number</source><translation>请输入一个数</translation></message>
<message><source>type the names of both ends</source><translation>请输入两端节点的名称</translation></message>
<message><source>unchanged</source><translation>不变</translation></message>
<message><source>unit</source><translation>单位</translation></message>
<message><source>units</source><translation>单位</translation></message>
<message><source>unmet</source><translation>未满足</translation></message>
<message><source>unmet demand</source><translation>缺货量</translation></message>
<message><source>unmet demand at {name} by {amount}</source><translation>{name} 允许的缺货量增加 {amount}</translation></message>
<message><source>up to {limit}</source><translation>至多 {limit}</translation></message>
<message><source>what arrives and what leaves do not balance</source><translation>流入量与流出量不平衡</translation></message>
<message><source>where arcs vary by period, their capacities must be in the table of costs</source><translation>弧随时段变化时，其容量必须写在费用表中</translation></message>
<message><source>with {count} periods</source><translation>共 {count} 个时段时</translation></message>
<message><source>yes</source><translation>是</translation></message>
<message><source>yield, evaporation, leak, spoilage, efficiency, interest</source><translation>产出率，蒸发，渗漏，变质，效率，利息</translation></message>
<message><source>you pasted {count} numbers, but the plan has {periods} periods</source><translation>您粘贴了 {count} 个数，但计划有 {periods} 个时段</translation></message>
<message><source>you pasted {count} numbers, but there is room for only {room} from {period} onwards</source><translation>粘贴了 {count} 个数，但从{period}起只能容纳 {room} 个</translation></message>
<message><source>{amount} around a cycle</source><translation>{amount} 沿回路循环</translation></message>
<message><source>{amount} arriving</source><translation>到达 {amount}</translation></message>
<message><source>{amount} at {cost}</source><translation>{amount} 单价 {cost}</translation></message>
<message><source>{amount} because the units before a discount have their own price</source><translation>折扣之前的数量按其原价计而产生的 {amount}</translation></message>
<message><source>{amount} delivered, total cost {cost}</source><translation>送达 {amount}，总费用 {cost}</translation></message>
<message><source>{amount} for these flows</source><translation>这些流量的费用 {amount}</translation></message>
<message><source>{amount} from {place}</source><translation>{amount} 来自 {place}</translation></message>
<message><source>{amount} in fixed charges and opening costs</source><translation>固定费用和启用费用 {amount}</translation></message>
<message><source>{amount} in stock</source><translation>库存 {amount}</translation></message>
<message><source>{amount} in store at {name}</source><translation>{name} 的库存中 {amount}</translation></message>
<message><source>{amount} is gained in store.</source><translation>库存增益 {amount}。</translation></message>
<message><source>{amount} is lost in store.</source><translation>库存损耗 {amount}。</translation></message>
<message><source>{amount} late</source><translation>延迟 {amount}</translation></message>
<message><source>{amount} leaving</source><translation>发出 {amount}</translation></message>
<message><source>{amount} must leave {nodes}, but the arcs out of it carry at most {room}.</source><translation>必须有 {amount} 流出 {nodes}，但它的出弧最多只能通过 {room}。</translation></message>
<message><source>{amount} must leave {nodes}, but the arcs out of them carry at most {room}.</source><translation>必须有 {amount} 流出 {nodes}，但它们的出弧最多只能通过 {room}。</translation></message>
<message><source>{amount} must reach {nodes}, but the arcs into it carry at most {room}.</source><translation>必须有 {amount} 流入 {nodes}，但它的入弧最多只能通过 {room}。</translation></message>
<message><source>{amount} must reach {nodes}, but the arcs into them carry at most {room}.</source><translation>必须有 {amount} 流入 {nodes}，但它们的入弧最多只能通过 {room}。</translation></message>
<message><source>{amount} of its demand goes unmet.</source><translation>它的需求有 {amount} 未满足。</translation></message>
<message><source>{amount} of the total is fixed, whatever the flows. It is shown as a loop that carries one unit.</source><translation>总费用中有 {amount} 与流量无关，由一条流量为 1 的环承担。</translation></message>
<message><source>{amount} of {limit} in stock</source><translation>库存 {amount} / {limit}</translation></message>
<message><source>{amount} on the way</source><translation>在途 {amount}</translation></message>
<message><source>{amount} on {name}</source><translation>{name} 上 {amount}</translation></message>
<message><source>{amount} short</source><translation>缺 {amount}</translation></message>
<message><source>{amount} to {place}</source><translation>{amount} 运往 {place}</translation></message>
<message><source>{amount} unmet</source><translation>{amount} 未满足</translation></message>
<message><source>{amount} would be left over at {nodes}</source><translation>{nodes} 会剩余 {amount}</translation></message>
<message><source>{amount} · full</source><translation>{amount} · 已满</translation></message>
<message><source>{amount}, and {back} back</source><translation>{amount}，反向 {back}</translation></message>
<message><source>{amount}: at least</source><translation>{amount}：下界</translation></message>
<message><source>{amount}: up to</source><translation>{amount}：上限</translation></message>
<message><source>{cell} gives the balance mode {mode}, but {other} gives {other_mode}; write the same in all cells called balance_mode, or empty those that are out of date</source><translation>{cell} 给出的平衡方式是{mode}，而 {other} 给出的是{other_mode}；请在所有 balance_mode 单元格中填写相同的值，或清空过时的单元格</translation></message>
<message><source>{change} a period</source><translation>每期{change}</translation></message>
<message><source>{change} from baseline</source><translation>较基准 {change}</translation></message>
<message><source>{claim}, and at most {amount} may go unmet</source><translation>{claim}，且最多允许缺货 {amount}</translation></message>
<message><source>{claim}.</source><translation>{claim}。</translation></message>
<message><source>{clash}. The first was used.</source><translation>{clash}。已采用前者。</translation></message>
<message><source>{clash}. They were added up.</source><translation>{clash}。已将两者相加。</translation></message>
<message><source>{clash}; correct one of them, or leave one out</source><translation>{clash}；请更正其中一处，或不读入其中一个</translation></message>
<message><source>{column} differs from row to row, but no number was converted.</source><translation>{column}在各行不同，但数值未作换算。</translation></message>
<message><source>{column} does not say whether a positive amount is supply or demand; choose one (--positive supply or --positive demand)</source><translation>{column}没有说明正数是供应量还是需求量；请选择其一（--positive supply 或 --positive demand）</translation></message>
<message><source>{column} looks like {term}, but is not read as that (to use it: --use {name}).</source><translation>{column} 像是{term}，但未按此读入（如要使用：--use {name}）。</translation></message>
<message><source>{column} looks like {term}. Should the plan take it into account?</source><translation>{column} 像是{term}。方案要考虑它吗？</translation></message>
<message><source>{column} was not used for {names}.</source><translation>{column} 未用于 {names}。</translation></message>
<message><source>{column} was not used, since {table} gives the amounts.</source><translation>未使用 {column}，因为 {table} 已给出数量。</translation></message>
<message><source>{column} was read as a gain. As in the CALVIN model, the costs and bounds were taken to be for what arrives, and were converted. If they are for what leaves, head it “gain”.</source><translation>{column} 已按增益读入。与 CALVIN 模型一样，费用和上下界按到达量理解，并已换算。如果它们针对发出量，请把表头改为“gain”。</translation></message>
<message><source>{column} was read as a selling price at {names}, so sales there are optional.</source><translation>{column} 已按 {names} 的售价读入，因此该处可售可不售。</translation></message>
<message><source>{column} was read as demand.</source><translation>{column} 已按需求量读入。</translation></message>
<message><source>{column} was read as factors, so {number} arrive for each unit that leaves. If it is a percentage, write {number}%.</source><translation>{column} 已按系数读入，因此每发出一个单位就到达 {number}。如果是百分数，请写成 {number}%。</translation></message>
<message><source>{column} was read as fractions, so 0.1 is a loss of 10%.</source><translation>{column} 已按比例读入，因此 0.1 即损耗 10%。</translation></message>
<message><source>{column} was read as percentages, so {number} is {number}%.</source><translation>{column} 已按百分数读入，因此 {number} 即 {number}%。</translation></message>
<message><source>{column} was read as supply.</source><translation>{column}已按供应量读入。</translation></message>
<message><source>{column} was read as the cost of supply at {names}.</source><translation>{column} 已按 {names} 的供应成本读入。</translation></message>
<message><source>{column} was read as the cost per unit.</source><translation>{column}已按单位费用读入。</translation></message>
<message><source>{column} was read as the share that arrives, so 90% is a loss of 10%.</source><translation>{column} 已按到达的比例读取，因此 90% 即损耗 10%。</translation></message>
<message><source>{condition}, a short search finds no plan.</source><translation>{condition}，短时间的搜索未找到计划。</translation></message>
<message><source>{condition}, the best plan found in {seconds} seconds {changes}.</source><translation>{condition}，{seconds} 秒内找到的最好计划{changes}。</translation></message>
<message><source>{condition}, the cost falls without end.</source><translation>{condition}，费用会无限下降。</translation></message>
<message><source>{condition}, the plan {changes}.</source><translation>{condition}，计划将{changes}。</translation></message>
<message><source>{condition}, there is no feasible plan.</source><translation>{condition}，则没有可行的计划。</translation></message>
<message><source>{costs} looks like a cost matrix, with supplies in {supplies} and demands in {demands}. If so, point them out ({options}).</source><translation>{costs} 像是费用矩阵，供应量在 {supplies}，需求量在 {demands}。若是如此，请指出它们（{options}）。</translation></message>
<message><source>{costs} looks like a cost matrix. Say where its costs and amounts are ({options}).</source><translation>{costs} 像是费用矩阵。请指出费用和供需量的位置（{options}）。</translation></message>
<message><source>{cost} + {charge} fixed</source><translation>{cost} + 固定 {charge}</translation></message>
<message><source>{cost} after a fixed charge of {charge}</source><translation>{cost}（已扣除固定费用 {charge}）</translation></message>
<message><source>{cost} each</source><translation>单价 {cost}</translation></message>
<message><source>{cost}, full</source><translation>{cost}，饱和</translation></message>
<message><source>{cost}, segment {number}</source><translation>{cost}（第 {number} 段）</translation></message>
<message><source>{count} bad cells are marked: type over them, or skip their rows.</source><translation>已标出 {count} 个问题单元格：请重新输入，或跳过这些行。</translation></message>
<message><source>{count} more</source><translation>另有 {count} 项</translation></message>
<message><source>{count} more rows are not shown.</source><translation>另有 {count} 行未显示。</translation></message>
<message><source>{count} of {total} arcs hidden: {reasons}</source><translation>已隐藏 {total} 条弧中的 {count} 条：{reasons}</translation></message>
<message><source>{count} pages are too many for a network this size; export a table instead</source><translation>此网络需要 {count} 页，太多了；请改为导出表格</translation></message>
<message><source>{count} periods in {span}</source><translation>{span} 中的 {count} 个时段</translation></message>
<message><source>{count} selected</source><translation>已选择 {count} 项</translation></message>
<message><source>{count} steps</source><translation>{count} 步</translation></message>
<message><source>{curve}: change in the costs per unit</source><translation>{curve}：单位费用的平移量</translation></message>
<message><source>{curve}: change in the price</source><translation>{curve}：售价的平移量</translation></message>
<message><source>{curve}: limit</source><translation>{curve}：上限</translation></message>
<message><source>{edit} in {count} periods</source><translation>{edit}（{count} 个时段）</translation></message>
<message><source>{edit} in {period}</source><translation>{edit}（{period}）</translation></message>
<message><source>{edit} in {period} ({count} periods are changed in all)</source><translation>{period} 的{edit}（共有 {count} 期被更改）</translation></message>
<message><source>{error} (--discounts, or “yes” under {key})</source><translation>{error}（--discounts，或在 {key} 下填写“yes”）</translation></message>
<message><source>{error} (a list by period needs the graph's “periods”)</source><translation>{error}（按时段给出的列表需要图的“periods”属性）</translation></message>
<message><source>{error} (all bad cells: {cells})</source><translation>{error}（所有问题单元格：{cells}）</translation></message>
<message><source>{file}: The matrix has no supplies or demands. If each row gets one column, say so (--assignment). Otherwise add the amounts to the sheet, or give a table of them (--nodes FILE).</source><translation>{file}：矩阵没有供应量或需求量。如果每行分配一列，请指明（--assignment）。否则请在工作表中补上数量，或另给一张数量表（--nodes FILE）。</translation></message>
<message><source>{first} and {count} more</source><translation>{first} 及另外 {count} 个</translation></message>
<message><source>{first} and {last}</source><translation>{first} 和 {last}</translation></message>
<message><source>{first} and {second} are matrices of the same routes; say which holds the costs (--sheet '{range}')</source><translation>{first} 和 {second} 是相同线路的矩阵；请指明哪一个是费用（--sheet '{range}'）</translation></message>
<message><source>{first} and {second} both have an opening cost; remove one first</source><translation>{first} 和 {second} 都有启用费用；请先移除其中一个</translation></message>
<message><source>{first} and {second} both have the curve “{curve}”; remove one first</source><translation>{first} 和 {second} 都有“{curve}”曲线；请先删除其中一条</translation></message>
<message><source>{first} or {last}</source><translation>{first}或{last}</translation></message>
<message><source>{first} to {last} by tier</source><translation>分档 {first} 至 {last}</translation></message>
<message><source>{flows}. Close the panel below to see the answer again.</source><translation>{flows}。关闭下方面板即可重新看到结果。</translation></message>
<message><source>{format} files cannot be opened; {advice}</source><translation>无法打开 {format} 文件；{advice}</translation></message>
<message><source>{guesses} That was a guess, and the network is infeasible with those amounts.</source><translation>{guesses}这只是猜测，而且没有方案能满足这样的供需量。</translation></message>
<message><source>{heading} cannot vary by period, so the edit in {cell} applies to {name} in all periods.</source><translation>{heading}不能随时段变化，因此 {cell} 中的修改适用于{name}的所有时段。</translation></message>
<message><source>{heading} differs from {other}, but must be the same in all rows of {name}; write the value that you want in each of them</source><translation>{heading}与 {other} 不同，但它在{name}的所有行中必须相同；请在每一行填入所需的值</translation></message>
<message><source>{key} cannot vary by period, but differs between {first} and {second}</source><translation>{key}不能随时段变化，但在{first}和{second}不同</translation></message>
<message><source>{key} is missing</source><translation>缺少 {key}</translation></message>
<message><source>{key} is not allowed here</source><translation>{key} 不应出现在这里</translation></message>
<message><source>{key} must be a list of objects</source><translation>{key} 必须是由对象组成的列表</translation></message>
<message><source>{least} or more</source><translation> {least} 或更多</translation></message>
<message><source>{limit} (not opened)</source><translation>{limit}（未启用）</translation></message>
<message><source>{limit} (required minimum)</source><translation>{limit}（下限）</translation></message>
<message><source>{limit} (where a discount starts)</source><translation>{limit}（折扣起点）</translation></message>
<message><source>{limit} in all</source><translation>{limit}（合计）</translation></message>
<message><source>{low} looks like a factor, but {high} like a percentage; write % after each percentage</source><translation>{low} 像是系数，而 {high} 像是百分数；请在每个百分数后写上 %</translation></message>
<message><source>{names} are separate nodes. Are they the same place?</source><translation>{names} 是不同的节点。它们是同一地点吗？</translation></message>
<message><source>{names}: the tier at {rates} was removed. Undo brings it back.</source><translation>{names}：单价为 {rates} 的一档已删除。撤销可恢复。</translation></message>
<message><source>{names}: the tiers at {rates} were removed. Undo brings them back.</source><translation>{names}：单价为 {rates} 的各档已删除。撤销可恢复。</translation></message>
<message><source>{name}</source><translation>{name}</translation></message>
<message><source>{name} (back)</source><translation>{name}（反向）</translation></message>
<message><source>{name} (day {number})</source><translation>{name}（第 {number} 天）</translation></message>
<message><source>{name} (hidden)</source><translation>{name}（隐藏）</translation></message>
<message><source>{name} (in)</source><translation>{name}（入口）</translation></message>
<message><source>{name} (period {number} of {count})</source><translation>{name}（第 {number} 个时段，共 {count} 个）</translation></message>
<message><source>{name} (year {number})</source><translation>{name}（第 {number} 年）</translation></message>
<message><source>{name} added</source><translation>添加了 {name}</translation></message>
<message><source>{name} already exists. Replace it?</source><translation>{name} 已存在。要替换它吗？</translation></message>
<message><source>{name} by {amount}</source><translation>{name} 增加 {amount}</translation></message>
<message><source>{name} can carry at most {limit}</source><translation>{name} 最多可输送 {limit}</translation></message>
<message><source>{name} can deliver at most {limit} late</source><translation>{name} 最多可延期交付 {limit}</translation></message>
<message><source>{name} can make at most {limit}</source><translation>{name} 最多可生产 {limit}</translation></message>
<message><source>{name} can pass at most {limit}</source><translation>{name} 最多可通过 {limit}</translation></message>
<message><source>{name} can sell at most {limit}</source><translation>{name} 最多可售出 {limit}</translation></message>
<message><source>{name} can store at most {limit}</source><translation>{name} 最多可储存 {limit}</translation></message>
<message><source>{name} changes over time; export the graph at one moment</source><translation>{name} 随时间变化；请导出某一时刻的图</translation></message>
<message><source>{name} closed</source><translation>关闭了 {name}</translation></message>
<message><source>{name} does not match exactly one row of the table</source><translation>{name}不能唯一对应表中的一行</translation></message>
<message><source>{name} falls to its lower bound of {flow}</source><translation>{name} 降到流量下界 {flow}</translation></message>
<message><source>{name} forced open</source><translation>强制启用 {name}</translation></message>
<message><source>{name} has all it needs</source><translation>{name} 的需求已满足</translation></message>
<message><source>{name} has changed on disk since it was opened or saved here.</source><translation>{name} 自上次在此打开或保存后，已在磁盘上被修改。</translation></message>
<message><source>{name} has different amounts: {amounts}</source><translation>{name}有不同的数量：{amounts}</translation></message>
<message><source>{name} has no column for {period}</source><translation>{name}没有{period}的列</translation></message>
<message><source>{name} has no more to give up</source><translation>{name} 已没有可让出的量</translation></message>
<message><source>{name} has no more to send</source><translation>{name} 已全部发出</translation></message>
<message><source>{name} has no row for {period}; each needs one in every period, so copy its row and change the period</source><translation>{name}缺少{period}的行；每个时段都需要一行，请复制它的行并修改时段</translation></message>
<message><source>{name} has numbers that vary by period, so it cannot be merged</source><translation>{name} 含有随时段变化的数值，因此无法合并</translation></message>
<message><source>{name} has {columns}, which can be read as charges, minimums or losses. Should the plan take them into account?</source><translation>{name} 含有 {columns}，可以按固定费用、起订量或损耗读入。方案要考虑它们吗？</translation></message>
<message><source>{name} has {old} in {first}, but {new} in {second}</source><translation>{name} 在 {first} 中为 {old}，在 {second} 中却为 {new}</translation></message>
<message><source>{name} in {cell} has no row on {sheet}, so it was added with no supply or demand.</source><translation>{cell} 中的{name}在{sheet}上没有对应的行，因此它只转运货物。</translation></message>
<message><source>{name} is a folder or a device, not a file</source><translation>{name} 是文件夹或设备，不是文件</translation></message>
<message><source>{name} is not one of the methods {known}</source><translation>{name}不是算法 {known} 之一</translation></message>
<message><source>{name} is protected, or open in another program such as Excel. Close it there, or save under another name</source><translation>{name} 受保护，或正被 Excel 等其他程序打开。请先在那里关闭它，或另存为其他名称</translation></message>
<message><source>{name} is read-only</source><translation>{name} 是只读的</translation></message>
<message><source>{name} is too large for a sheet; use CSV</source><translation>{name}太大，一张工作表放不下；请使用 CSV</translation></message>
<message><source>{name} must be one of {choices}, not {value}</source><translation>{name} 必须是 {choices} 之一，而不是 {value}</translation></message>
<message><source>{name} not forced open</source><translation>不再强制启用 {name}</translation></message>
<message><source>{name} reaches its breakpoint at {flow}</source><translation>{name} 到达分段点 {flow}</translation></message>
<message><source>{name} reaches its capacity of {flow}</source><translation>{name} 达到容量 {flow}</translation></message>
<message><source>{name} reconnected</source><translation>重新连接了 {name}</translation></message>
<message><source>{name} removed</source><translation>删除了 {name}</translation></message>
<message><source>{name} reopened</source><translation>重新开放了 {name}</translation></message>
<message><source>{name}, expanded</source><translation>{name}（已展开）</translation></message>
<message><source>{name}, {total} in all: {shares}.</source><translation>{name}，共 {total}：{shares}。</translation></message>
<message><source>{nodes} must ship {amount}, but at most {room} can leave it</source><translation>{nodes} 必须运出 {amount}，但最多只能运出 {room}</translation></message>
<message><source>{nodes} must ship {amount}, but at most {room} can leave them</source><translation>{nodes} 必须运出 {amount}，但最多只能运出 {room}</translation></message>
<message><source>{nodes} need {amount}, but at most {room} can reach them</source><translation>{nodes} 需要 {amount}，但最多只能送达 {room}</translation></message>
<message><source>{nodes} needs {amount}, but at most {room} can reach it</source><translation>{nodes} 需要 {amount}，但最多只能送达 {room}</translation></message>
<message><source>{nodes} would go {amount} short</source><translation>{nodes} 将短缺 {amount}</translation></message>
<message><source>{numbers} at {names} {change}</source><translation>{names} 的{numbers} {change}</translation></message>
<message><source>{numbers} of {names} {change}</source><translation>{names} 的{numbers} {change}</translation></message>
<message><source>{number} at {name} added</source><translation>为 {name} 添加了{number}</translation></message>
<message><source>{number} at {name} from {old} to {new}</source><translation>{name} 的{number}从 {old} 改为 {new}</translation></message>
<message><source>{number} at {name} kept at {new}</source><translation>{name} 的{number}保持为 {new}</translation></message>
<message><source>{number} at {name} removed</source><translation>移除了 {name} 的{number}</translation></message>
<message><source>{number} of {count}</source><translation>第 {number} 段，共 {count} 段</translation></message>
<message><source>{number} of {name} from {old} to {new}</source><translation>{name} 的{number}从 {old} 改为 {new}</translation></message>
<message><source>{number}: every period now has the value from {period}. Undo restores the old values.</source><translation>{number}：所有时段现在都取 {period} 的值。撤销可恢复原值。</translation></message>
<message><source>{option}, where each dash skips a column; to use {columns}, replace the dash with cost, capacity, supply or demand</source><translation>{option}，每个短横线跳过一列；若要使用 {columns}，请把短横线换成 cost、capacity、supply 或 demand</translation></message>
<message><source>{period} in {cell} has no rows on {sheet}, so the rows for {before} were used.</source><translation>{cell} 中的{period}在{sheet}上没有对应的行，因此沿用了{before}的各行。</translation></message>
<message><source>{place} (closing stock)</source><translation>{place}（期末库存）</translation></message>
<message><source>{place} (gained around a cycle)</source><translation>{place}（沿回路增益）</translation></message>
<message><source>{place} (lost around a cycle)</source><translation>{place}（沿回路损耗）</translation></message>
<message><source>{place} (made)</source><translation>{place}（生产）</translation></message>
<message><source>{place} (opening backlog)</source><translation>{place}（期初欠交）</translation></message>
<message><source>{place} (opening stock)</source><translation>{place}（期初库存）</translation></message>
<message><source>{place} (sold)</source><translation>{place}（售出）</translation></message>
<message><source>{place} (still owed at the end)</source><translation>{place}（期末仍欠交）</translation></message>
<message><source>{place} can never be used: {reason}.</source><translation>{place} 永远无法使用：{reason}。</translation></message>
<message><source>{place} cannot be used in {periods}: {reason}.</source><translation>{place} 在 {periods} 无法使用：{reason}。</translation></message>
<message><source>{place} in {period}</source><translation>{period} 的 {place}</translation></message>
<message><source>{price}, for the same total delivered</source><translation>{price}（总交付量不变时）</translation></message>
<message><source>{price}, with the present choices</source><translation>{price}（在当前选择下）</translation></message>
<message><source>{range} holds no numbers</source><translation>{range} 中没有数字</translation></message>
<message><source>{range} looks like a list of arcs. Say where its columns and the amounts are ({options}).</source><translation>{range} 像是弧列表。请指出它的各列以及供需量的位置（{options}）。</translation></message>
<message><source>{range} must be one row or one column</source><translation>{range} 必须是一行或一列</translation></message>
<message><source>{reason} (if that is out of date, recalculate and save)</source><translation>{reason}（如果该值已过时，请重新计算并保存）</translation></message>
<message><source>{reason}. To rename the node, press F2 first.</source><translation>{reason}。若要重命名节点，请先按 F2。</translation></message>
<message><source>{reason}; change the Solver model, or point at the cells to read them without it ({options}, and for a list of arcs also --from RANGE --to RANGE)</source><translation>{reason}；请修改规划求解模型，或指出单元格以便不用模型直接读取（{options}，弧列表还需 --from 区域 --to 区域）</translation></message>
<message><source>{room} ({segment})</source><translation>{room}（{segment}）</translation></message>
<message><source>{rule} (this changes nothing)</source><translation>{rule}（不改变任何数值）</translation></message>
<message><source>{rule}, except for {names}</source><translation>{rule}，{names} 除外</translation></message>
<message><source>{rule}, with {count} left out ({reason})</source><translation>{rule}，其中 {count} 项未应用（{reason}）</translation></message>
<message><source>{scenario} has an exact balance: a supply must be used in full, but a production limit need not be. This edit changes which of the two applies to {names}.</source><translation>{scenario}要求供需相等，因此供应量必须用完，而产量上限不必用完。{names} 在这一点上已有变化。</translation></message>
<message><source>{scenario} has lost an edit: {edits}.</source><translation>{scenario}失去了一项修改：{edits}。</translation></message>
<message><source>{scenario} has lost these edits: {edits}.</source><translation>{scenario}失去了这些修改：{edits}。</translation></message>
<message><source>{scenario} no longer follows the base here: {edits}.</source><translation>{scenario}在此处不再跟随基础方案：{edits}。</translation></message>
<message><source>{sheet} could not be checked for edits. Any that were made were ignored.</source><translation>无法检查{sheet}是否被修改。其中如有修改，均已忽略。</translation></message>
<message><source>{shown} of {total}</source><translation>{shown} / {total}</translation></message>
<message><source>{start} to {end}</source><translation>{start} 到 {end}</translation></message>
<message><source>{start} to {end}: {cost} a unit</source><translation>{start} 到 {end}：每单位 {cost}</translation></message>
<message><source>{status}, but {lacking}</source><translation>{status}，但{lacking}</translation></message>
<message><source>{status}, checked to a tolerance</source><translation>{status}，已按容差检验</translation></message>
<message><source>{status}, no bound yet</source><translation>{status}，尚无界</translation></message>
<message><source>{status}, within {gap} of the best possible</source><translation>{status}，与可能的最好结果相差不超过 {gap}</translation></message>
<message><source>{status}: total cost {cost}, delivered {amount} ({method}, {steps})</source><translation>{status}：总费用 {cost}，送达量 {amount}（{method}，{steps}）</translation></message>
<message><source>{step}, on the plain network</source><translation>{step}（普通网络）</translation></message>
<message><source>{step}, with the choices made</source><translation>{step}，选择已确定</translation></message>
<message><source>{table} was read as the arcs' capacities.</source><translation>{table} 已按弧的容量读入。</translation></message>
<message><source>{text} (against the arrow)</source><translation>{text}（逆箭头方向）</translation></message>
<message><source>{text} could mean two things: type a loss in percent, such as 10%, or a factor, such as gain 1.05</source><translation>{text} 有两种含义：损耗请用百分数输入，如 10%；倍数请输入 gain 1.05 这样的形式</translation></message>
<message><source>{text} has an exponent beyond ±{limit}</source><translation>{text}的指数超出了 ±{limit}</translation></message>
<message><source>{text} has more than {limit} digits</source><translation>{text}超过了 {limit} 位</translation></message>
<message><source>{text} is ambiguous: it may be one number or a list of two; choose the decimal mark (--decimal point or --decimal comma)</source><translation>{text}有歧义：可能是一个数，也可能是两个数；请选择小数点符号（--decimal point 或 --decimal comma）</translation></message>
<message><source>{text} is ambiguous: it may be {whole} or {fraction}; choose the decimal mark (--decimal point or --decimal comma)</source><translation>{text}有歧义：可能是 {whole}，也可能是 {fraction}；请选择小数点符号（--decimal point 或 --decimal comma）</translation></message>
<message><source>{text} is an error, not a name</source><translation>{text} 是错误值，不是名称</translation></message>
<message><source>{text} is an incomplete Unicode character</source><translation>{text} 只是半个字符</translation></message>
<message><source>{text} is neither a source nor a sink</source><translation>{text}既不是发点也不是收点</translation></message>
<message><source>{text} is neither yes nor no</source><translation>{text}既不是“是”也不是“否”</translation></message>
<message><source>{text} is not a number</source><translation>{text}不是数</translation></message>
<message><source>{text} is not a range such as A1:G7</source><translation>{text} 不是 A1:G7 这样的区域</translation></message>
<message><source>{text} is now its name. If you meant a number, undo and use the side panel.</source><translation>它的名称现在是{text}。如果本想输入数值，请撤销并使用侧栏。</translation></message>
<message><source>{text} is too large</source><translation>{text} 太大</translation></message>
<message><source>{text} is too long for a cell; use CSV</source><translation>{text}太长，一个单元格放不下；请使用 CSV</translation></message>
<message><source>{text} was read as {number}. If not, choose the decimal mark (--decimal).</source><translation>{text}已读作 {number}。如果不对，请选择小数点符号（--decimal）。</translation></message>
<message><source>{title} allowed at {name}</source><translation>{name} 允许{title}</translation></message>
<message><source>{title} in periods</source><translation>{title}（时段数）</translation></message>
<message><source>{title} is a result and cannot be pasted over; to skip it, put column titles in the first row</source><translation>{title}是计算结果：要越过它粘贴，请在第一行写上列标题</translation></message>
<message><source>{title} not allowed at {name}</source><translation>{name} 不允许{title}</translation></message>
<message><source>{title}: {amount}, costing {cost}.</source><translation>{title}：{amount}，费用 {cost}。</translation></message>
<message><source>{title}: {amount}, earning {cost}.</source><translation>{title}：{amount}，收入 {cost}。</translation></message>
<message><source>{title}: {value}</source><translation>{title}：{value}</translation></message>
<message><source>{unit} after the numbers was ignored.</source><translation>已略去数字后面的{unit}。</translation></message>
<message><source>{value} is not an exact decimal</source><translation>{value} 不是精确的十进制数</translation></message>
<message><source>{widening} (for {periods})</source><translation>{widening}（用于 {periods}）</translation></message>
<message><source>{widening} (in all periods; needed in {periods})</source><translation>{widening}（各期都提高；{periods} 需要）</translation></message>
<message><source>{width} × {height} mm</source><translation>{width} × {height} 毫米</translation></message>
<message><source>{width} × {height} pixels</source><translation>{width} × {height} 像素</translation></message>
<message><source>{word} takes one number and comes after the costs, as in 4 fixed 500</source><translation>{word} 后面只跟一个数，并写在费用之后，如 4 fixed 500</translation></message>
<message><source>“all different” cannot be modelled as a network</source><translation>“互不相同”不是网络的规则</translation></message>
<message><source>“{edit}” was not applied, because the network changed in the meantime.</source><translation>“{edit}”未执行：网络在此期间已被修改。</translation></message>
<message><source>“{title}” must be in the table of costs, not in that of capacities</source><translation>“{title}”必须放在费用表中，而不是容量表中</translation></message>
<message><source>“{title}” was left out: it takes too long on a network this large.</source><translation>已略去“{title}”：对这么大的网络它耗时太长。</translation></message>
<message><source>… and {count} more</source><translation>……另有 {count} 项</translation></message>
<message><source>… {count} segments in all</source><translation>… 共 {count} 段</translation></message>
<message><source>■ Full store at {names}</source><translation>■ 仓储已满：{names}</translation></message>
<message><source>▼ Shortage at {names}</source><translation>▼ 缺货：{names}</translation></message>
<message><source>◆ Problem at {names}</source><translation>◆ {names} 处有问题</translation></message>
</context></TS>