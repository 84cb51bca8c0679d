"""Numbers of 17 digits, which overflow 64 bits once scaled, against short ones."""

from tests.benchmarks import networks
from tests.benchmarks.cold import cold_solve
from tests.benchmarks.timing import duration, print_header, print_row, verdict

TARGET = 5


def run():
    print_header("arcs × 8", "family", "usual", "long slopes", "", "long breakpoints too", "")
    for arcs in (8000, 80_000):
        for family in networks.FAMILIES:
            network = networks.network(family, arcs, 8)
            usual = cold_solve(network)[1]
            cells = []
            for amounts in (False, True):
                ratio = cold_solve(networks.with_long_digits(network, amounts=amounts))[1] / usual
                cells += [f"{ratio:.1f}×", verdict(ratio <= TARGET)]
            print_row(f"{arcs:,}", family, duration(usual), *cells)
