"""How long a solve goes on after Cancel, at 100,000 arcs of 8 segments."""

from concurrent.futures import ThreadPoolExecutor, wait
from time import perf_counter

from pwlgui.model.watch import Watch
from pwlgui.solvers.convex import prepare
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.kernel_runs import BY_NAME
from tests.benchmarks import networks
from tests.benchmarks.timing import duration, print_header, print_row, verdict

MOMENTS = (0.002, 0.01, 0.03, 0.1, 0.3, 1)


def run():
    print_header("slowest cancel", *BY_NAME, "target 200 ms")
    for family in networks.FAMILIES:
        network = networks.network(family, 100_000, 8)
        prepare(network)
        worst = [max(_delay(network, method, at) for at in MOMENTS) for method in BY_NAME]
        print_row(family, *map(duration, worst), verdict(max(worst) <= 0.2))


def _delay(network, method, moment):
    watch = Watch()
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solve, network, method, watch=watch)
        wait([solving], moment)
        began = perf_counter()
        watch.cancel()
        wait([solving])
        return perf_counter() - began
