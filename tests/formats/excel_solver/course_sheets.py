"""Exercises with switches and yields, laid out as courses lay them out."""

from openpyxl.formula.translate import Translator

from tests.formats.excel_solver.solver_books import model

SHEETS = {
    "plants": (
        """Cost per unit|North|South|East|West|Fixed cost|Capacity
Leeds|4|6|9|7|300|80
Derby|5|3|7|8|260|60
Hull|9|8|2|3|420|90

Shipments|North|South|East|West|Open?|Excess capacity
Leeds|0|0|0|0|0|=G2*F7-SUM(B7:E7)
Derby|0|0|0|0|0|^
Hull|0|0|0|0|0|^
Demand|30|35|25|20
Unmet|=B10-SUM(B7:B9)|<|<|<
Total cost|=SUMPRODUCT(B2:E4,B7:E9)+SUMPRODUCT(F2:F4,F7:F9)""",
        "B7:F9; B12; G7:G9 >= 0; B11:E11 = 0; F7:F9 bin",
    ),
    "depots in columns": (
        """|Ash|Elm|Oak
Use it|0|0|0
Rent|50|70|40
Ayr|8|2|9
Bath|3|9|9
Cork|9|8|1

|Ash|Elm|Oak|Served||Ash|Elm|Oak
Ayr|0|0|0|=SUM(B9:D9)||=B9-B$2|<|<
Bath|0|0|0|^||^|^|^
Cork|0|0|0|^||^|^|^
Total|=10*SUMPRODUCT(B4:D6,B9:D11)+SUMPRODUCT(B2:D2,B3:D3)""",
        "B2:D2,B9:D11; B12; E9:E11 = 1; G9:I11 <= 0; B2:D2 bin; B9:D11 bin",
    ),
    "shares": (
        """Unit cost|Ayr|Bath|Cork|Rent|Size
Ash|8|3|9|50|45
Elm|2|9|8|70|40
Oak|9|9|1|40|25
Demand|20|15|35
Share|Ayr|Bath|Cork|Open|Load|Room|Freight
Ash|0|0|0|0|=SUMPRODUCT(B7:D7,B$5:D$5)|=E7*F2|=SUMPRODUCT(B7:D7,B2:D2,B$5:D$5)
Elm|0|0|0|0|^|^|^
Oak|0|0|0|0|^|^|^
Covered|=SUM(B7:B9)|<|<
Total|=SUM(H7:H9)+SUMPRODUCT(E2:E4,E7:E9)""",
        "B7:D9,E7:E9; B11; F7:F9 <= G7:G9; B10:D10 = 1; E7:E9 bin",
    ),
    "warehouses": (
        """From|To|Cost|Flow||Node|In|Out|Net|Supply|Open|Rent|Limit
Mill|East|2|0||Mill|=SUMIF(B:B,F2,D:D)|=SUMIF(A:A,F2,D:D)|=H2-G2|90
Mill|West|3|0||East|^|^|^|0|0|100|=60*K3
East|Ayr|1|0||West|^|^|^|0|0|40|=45*K4
East|Bath|4|0||Ayr|^|^|^|-30
West|Ayr|5|0||Bath|^|^|^|-20
West|Bath|1|0

||Total|=SUMPRODUCT(C2:C7,D2:D7)+SUMPRODUCT(K3:K4,L3:L4)""",
        "D2:D7,K3:K4; D9; I2:I6 <= J2:J6; H3:H4 <= M3:M4; K3:K4 int; K3:K4 <= 1",
    ),
    "lorries": (
        """Rate|Kiln|Lark||Hire|Kiln|Lark
Alder|4|6||Alder|30|10
Brook|5|3||Brook|10|90
Load|Kiln|Lark|Sent|Used|Kiln|Lark|Supply|Link
Alder|0|0|=B5+C5|Alder|0|0|40|=9999*F5|<
Brook|0|0|^|Brook|0|0|40|^|^
Got|=B5+B6|<
Demand|30|25
Total|=SUMPRODUCT(B2:C3,B5:C6)+SUMPRODUCT(F2:G3,F5:G6)""",
        "B5:C6,F5:G6; B9; B5:C6 <= I5:J6; D5:D6 <= H5:H6; B7:C7 >= B8:C8; F5:G6 bin",
    ),
    "set-ups": (
        """Month||Jan|Feb|Mar|Apr
Demand||30|50|20|40
Set up?||0|0|0|0
Produce||0|0|0|0
Most||=C3*SUM(C2:$F2)|<|<|<
End stock|10|=B6+C4-C2|<|<|<
Total cost|=90*SUM(C3:F3)+5*SUM(C4:F4)+1.5*SUM(C6:F6)""",
        "C3:F4; B7; C4:F4 <= C5:F5; C6:F6 >= 0; C3:F3 bin",
    ),
    "suppliers": (
        """Supplier|Price|Delivery|Least|Most|Use|Order|Low|High
Acme|5|40|30|60|0|0|=D2*F2|=E2*F2
Bolt|6|0|25|80|0|0|^|^
Core|4|150|10|50|0|0|^|^
Bought||||||=SUM(G2:G4)|>=|75
Total|=SUMPRODUCT(B2:B4,G2:G4)+SUMPRODUCT(C2:C4,F2:F4)""",
        "F2:G4; B6; G2:G4 >= H2:H4; G2:G4 <= I2:I4; G5 >= I5; F2:F4 bin",
    ),
    "profit": (
        """Freight|Ayr|Bath|Making|Overhead|Capacity|Least
Leeds|1|4|5|100|50|20
Derby|3|1|6|60|40|35
Price|12|10
Plan|Ayr|Bath|Made|Run|Upper|Lower
Leeds|0|0|=B6+C6|0|=D6-F2*E6|=D6-G2*E6
Derby|0|0|^|0|^|^
Sold|=B6+B7|<
Market|40|30
Revenue|=SUMPRODUCT(B4:C4,B8:C8)
Profit|=B10-SUMPRODUCT(B2:C3,B6:C7)-SUMPRODUCT(D2:E3,D6:E7)""",
        "B6:C7,E6:E7; max B11; F6:F7 <= 0; G6:G7 >= 0; B8:C8 <= B9:C9; E6:E7 bin; E7 = 1",
    ),
    "recycling": (
        """Flow from|From|Yield|Flow into|To|Cost||Node|Net flow|Supply/Demand
0|Paper|0.9|=A2*C2|Wash|13||Paper|=SUMIF(E:E,H2,D:D)-SUMIF(B:B,H2,A:A)|-80
0|Paper|0.85|^|Boil|12||Card|^|-50
0|Card|0.8|^|Wash|11||Wash|^|0
0|Card|0.85|^|Boil|13||Boil|^|0
0|Wash|0.95|^|News|5||News|^|50
0|Wash|0.9|^|Boxes|6||Boxes|^|40
0|Boil|0.9|^|News|6
0|Boil|0.95|^|Boxes|8
||||Total|=SUMPRODUCT(A2:A9,F2:F9)""",
        "A2:A9; F10; I2:I7 >= J2:J7",
    ),
    "spoilage": (
        """Week|Demand|Cost|Make|Opening|Closing||Spoils|0.1
W1|30|5|0|10|=E2+D2-B2
W2|50|9|0|=F2*(1-$I$1)|^
W3|20|6|0|^|^
W4|40|9|0|^|^
Total|=SUMPRODUCT(C2:C5,D2:D5)+0.5*SUM(F2:F5)""",
        "D2:D5; B6; F2:F5 >= 0; D2:D5 <= 70",
    ),
    "cash": (
        """Investment|Amount|Jan|Feb|Mar|Apr
Start-up cash|0|1
Month A|0|-1|1.01
Month B|0||-1|1.01
Month C|0|||-1|1.01
Two months|0|-1||1.025
Quarter|0|-1|||1.04
Cash flow||=SUMPRODUCT($B2:$B7,C2:C7)|<|<|<
Bills||0|101|205|312""",
        "B2:B7; B2; C8:F8 = C9:F9",
    ),
    "machines": (
        """Hours|Bolts|Nuts|Pins||Cost|Bolts|Nuts|Pins
Lathe|0.3|0.25|0.2||Lathe|3|2|4
Press|0.2|0.3|0.6||Press|4|3|5
Units|Bolts|Nuts|Pins|Hours used||Available
Lathe|0|0|0|=SUMPRODUCT(B2:D2,B5:D5)|<=|40
Press|0|0|0|^|<=|50
Made|=B5+B6|<|<
Demand|100|80|60
Total|=SUMPRODUCT(G2:I3,B5:D6)""",
        "B5:D6; B9; E5:E6 <= G5:G6; B7:D7 >= B8:D8",
    ),
    "currencies": (
        """Rate|USD|EUR|GBP
USD|1|0.9|0.78
EUR|1.1|1|0.87
GBP|1.25|1.14|1
Sell|USD|EUR|GBP|Sold|Held
USD|0|0|0|=SUM(B6:D6)|1000
EUR|0|0|0|^|200
GBP|0|0|0|^|0
Bought|=SUMPRODUCT(B2:B4,B6:B8)|<|<
Final|=F6-E6+B9|=F7-E7+C9|=F8-E8+D9
Needed|0|500|300""",
        "B6:D8; max B10; B10:D10 >= B11:D11",
    ),
    "power": (
        """Arrives|Town|Port|Cost|Start-up|Least|Most
Coal|0.95|0.9|20|500|40|100
Gas|0.92|0.96|30|100|10|80
Sent|Town|Port|Output|On|Low|High
Coal|0|0|=B5+C5|0|=E5*F2|=E5*G2
Gas|0|0|^|0|^|^
Received|=SUMPRODUCT(B2:B3,B5:B6)|<
Demand|57|48
Total|=SUMPRODUCT(D2:E3,D5:E6)""",
        "B5:C6,E5:E6; B9; D5:D6 >= F5:F6; D5:D6 <= G5:G6; B7:C7 = B8:C8; E5:E6 bin",
    ),
    "two tables": (
        """Cost|East|West||Cost|Ayr|Bath|Rent|Cap
Mill|2|3||East|1|4|100|60
Pit|4|1||West|5|1|40|45
Ship|East|West|Sent|Supply|Ship|Ayr|Bath|Out|Open
Mill|0|0|=B5+C5|40|East|0|0|=G5+H5|0
Pit|0|0|^|40|West|0|0|^|0
In|=B5+B6|<|||Got|=G5+G6|<
Limit|=I2*J5|=I3*J6|||Demand|30|20
Left|=B7-I5|=C7-I6
Total|=SUMPRODUCT(B2:C3,B5:C6)+SUMPRODUCT(F2:G3,G5:H6)+SUMPRODUCT(H2:H3,J5:J6)""",
        "B5:C6,G5:H6,J5:J6; B10; D5:D6 <= E5:E6; B7:C7 <= B8:C8; "
        "B9:C9 >= 0; G7:H7 >= G8:H8; J5:J6 bin",
    ),
    "losses on the supply side": (
        """Yield|Town|Port||Cost|Town|Port
Coal|0.95|0.9||Coal|2|3
Gas|0.92|0.96||Gas|4|1
Delivered|Town|Port|Needed|Supply
Coal|0|0|=B5/B2+C5/C2|70
Gas|0|0|^|60
Received|=B5+B6|<
Demand|57|48
Total|=SUMPRODUCT(F2:G3,B5:C6)""",
        "B5:C6; B9; D5:D6 <= E5:E6; B7:C7 = B8:C8",
    ),
    "spoilage at the close": (
        """Week|Demand|Cost|Make|Closing
Start||||10
W1|30|5|0|=0.9*(E2+D3-B3)
W2|50|9|0|^
W3|20|6|0|^
Total|=SUMPRODUCT(C3:C5,D3:D5)+0.5*SUM(E3:E5)""",
        "D3:D5; B6; E3:E5 >= 0; D3:D5 <= 70",
    ),
    "yield and stock": (
        """Month||Jan|Feb|Mar
Demand||30|50|20
Produce||0|0|0
Stock|5|0|0|0
Set-up||0|0|0
Balance||=0.98*B4+0.9*C3-C4|<|<
Link||=C3-500*C5|<|<
Total|=4*SUM(C3:E3)+SUM(C4:E4)+70*SUM(C5:E5)""",
        "C3:E5; B8; C6:E6 = C2:E2; C7:E7 <= 0; C5:E5 bin",
    ),
    "running cash": (
        """Year|Bill|Deposit|Bond|Cash left
Y1|100|0|0|=C2-D2-B2
Y2|200||0|=1.03*E2-D3-B3
Y3|300|||=1.03*E3+1.1*D2-B4
Y4|150|||=1.03*E4+1.1*D3-B5""",
        "C2,D2:D3; C2; E2:E5 >= 0",
    ),
    "textbook rows": (
        """|x1A|x1B|x2A|x2B|y1|y2
Value|0|0|0|0|0|0
Cost|4|6|5|3|50|60|=SUMPRODUCT($B$2:$G$2,B3:G3)
Plant 1|1|1|||-40||^|<=|0
Plant 2|||1|1||-50|^|<=|0
Market A|1||1||||^|>=|20
Market B||1||1|||^|>=|25""",
        "B2:G2; H3; H4:H5 <= J4:J5; H6:H7 >= J6:J7; F2:G2 bin",
    ),
    "landfills": (
        """Cost|Tip A|Tip B|Waste
Ayr|4|6|30
Bath|5|3|20
Haul|Tip A|Tip B|Removed
Ayr|0|0|=B5+C5
Bath|0|0|^
Received|=B5+B6|<
Open|0|0
Space|=60*B8|=45*C8
Total|=SUMPRODUCT(B2:C3,B5:C6)+50*B8+30*C8+1000""",
        "B5:C6,B8:C8; B10; D5:D6 = D2:D3; B7:C7 <= B9:C9; B8:C8 bin",
    ),
}


def course_book(name, *more_rules, **cells):
    """`^` fills a formula down, and `<` to the right."""
    text, settings = SHEETS[name]
    changing, target, *rules = settings.split("; ")
    rows = [list(map(_value, line.split("|"))) for line in text.split("\n")]
    is_maximised, target = target.startswith("max"), target.split()[-1]
    book = model(rows, changing, target, *rules, *more_rules, maximise=is_maximised)
    for cell in (cell for row in book["Model"] for cell in row if cell.value in ("^", "<")):
        source = cell.offset(-1, 0) if cell.value == "^" else cell.offset(0, -1)
        cell.value = Translator(source.value, source.coordinate).translate_formula(cell.coordinate)
    for address, value in cells.items():
        book["Model"][address] = value
    return book


def _value(text):
    return float(text) if text.lstrip("-").replace(".", "").isdigit() else text or None
