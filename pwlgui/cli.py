"""The command line."""

import argparse
import atexit
import errno
import gc
import io
import logging
import os
import sys
import threading
import traceback
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TextIO

from pwlgui import library, terminal
from pwlgui.analysis.needs import COST_CURVES
from pwlgui.drawing.shown_period import period_named, period_note
from pwlgui.formats import registry
from pwlgui.formats.exchange import POSITIVES, RANGES, Export, Opened, ReadOptions, placed
from pwlgui.formats.native import answer, json_writer
from pwlgui.model.errors import InputError, SolverFault
from pwlgui.model.high_minimums import minimum_warnings
from pwlgui.model.needs import require
from pwlgui.model.network import Network
from pwlgui.model.scenarios.overlay import find
from pwlgui.model.scenarios.scenario import BALANCES
from pwlgui.model.solution import Solution
from pwlgui.model.text import printable
from pwlgui.model.watch import Watch
from pwlgui.solvers.engines import METHODS, needs_of

SOLVED, NO_OPTIMUM, BAD_INPUT, FAULT = range(4)
INTERRUPTED, PIPE_CLOSED = 130, 141
_TIME_LIMIT = 60
_SHOWING = ("html", "dot", "graphml")
"""The formats besides pictures that show one period."""

_COMMANDS_HELP = """commands (each has its own --help):
  pwlgui solve FILE        solve, and print or save the answer
  pwlgui curve FILE        least total cost against the amount sent
  pwlgui convert IN OUT    write another format, not solved

exit status: 0 solved, 1 infeasible, unbounded or no plan in time, 2 bad input"""


def main(argv: Sequence[str] | None = None) -> int:
    # Python has no stream where the caller closed it, or under pythonw.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            arguments = _parse(list(sys.argv[1:] if argv is None else argv))
            if argv is None and arguments.run is not _window:
                _collect_garbage_seldom()
            status = _run(arguments)
            if argv is None:
                _leave_highs_behind(status)
            return status
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Files report their own errors as InputError, so this one is from printing.
        _silence(sys.stdout)
        # Windows calls a closed pipe an invalid argument.
        if isinstance(error, BrokenPipeError) or (os.name, error.errno) == ("nt", errno.EINVAL):
            return PIPE_CLOSED
        _say([f"standard output: {error.strerror or error}"])
        return BAD_INPUT


def _collect_garbage_seldom() -> None:
    """For a process that runs one command: looking for cycles took a quarter of a large one."""
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)


def _leave_highs_behind(status: int) -> None:
    """End the process now if a stopped search has not noticed yet, or Python would wait for it."""
    if any(thread.name == "HiGHS" for thread in threading.enumerate()):
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)


def _run(arguments: argparse.Namespace) -> int:
    """The command's exit status, which is 1 only where the network has no optimum."""
    try:
        status: int = arguments.run(arguments)
    except InputError as error:
        _say([str(error)])
        return BAD_INPUT
    except SolverFault as fault:
        _say([f"{arguments.file}: a fault in pwlgui, not in the file: {fault}"])
        return FAULT
    except MemoryError:
        _say([f"{arguments.file}: there is not enough memory"])
        return FAULT
    except Exception as error:
        if isinstance(error, OSError) and error.errno and error.filename is None:
            raise  # A failed write to a stream.
        traceback.print_exc()
        return FAULT
    return status


def _silence(stream: TextIO) -> None:
    """Drop what a broken stream holds, or Python's last flush would change the exit status."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _parse(words: list[str]) -> argparse.Namespace:
    commands = {"solve": _solve_parser, "curve": _curve_parser, "convert": _convert_parser}
    if words and words[0] in commands:
        parser, words = commands[words[0]](), words[1:]
    else:
        parser = _window_parser()
    reading = parser.add_argument_group("reading the file")
    add = reading.add_argument
    add("--nodes", action="append", default=[], type=Path, metavar="FILE", help="a node table")
    add("--arcs", action="append", default=[], type=Path, metavar="FILE", help="further arcs")
    add("--balance", choices=BALANCES, help="how supply and demand must match")
    add("--positive", choices=POSITIVES, help="what a positive amount means in a node table")
    add("--scenario", metavar="NAME", help="use this scenario instead of the base network")
    add("--encoding", metavar="NAME", help="the code page of a text file, such as cp1251")
    add("--decimal", choices=("point", "comma"), help="the decimal mark in tables")
    add("--sheet", metavar="NAME", help="the sheet with the arcs, or their range: 'Name!A1:G7'")
    add("--alone", action="store_true", help="with --sheet: never take amounts from other sheets")
    add("--assignment", action="store_true", help="each row of the matrix gets one column")
    add("--zeros", choices=("free", "no-arc"), help="what a 0 in a cost matrix is")
    add("--bounds", choices=("widths", "cumulative"), help="how to read segment capacities")
    add("--repeats", choices=("parallel", "segments"), help="what rows with the same ends are")
    add("--columns", metavar="LIST", help="the arc table's columns, such as from,to,-,cost")
    add(
        "--use",
        action="append",
        default=[],
        metavar="COLUMN",
        help="read a column such as 'Fixed cost' or 'Loss'; or say what it is: Toll=fixed_charge",
    )
    add("--discounts", action="store_true", help="allow falling slopes, as volume discounts")
    add("--costs", metavar="RANGE", help="where the costs are, such as B2:D4 or 'Name!B2:D4'")
    add("--supplies", metavar="RANGE", help="the row or column of the supplies")
    add("--demands", metavar="RANGE", help="the row or column of the demands")
    add("--from", metavar="RANGE", help="in a list, the column where arcs start, such as A2:A9")
    add("--to", metavar="RANGE", help="in a list, the column where arcs end")
    return parser.parse_args(words)


def _window_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "pwlgui",
        description="Open the editor for minimum-cost flow with piecewise-linear costs.",
        epilog=_COMMANDS_HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a network to open")
    parser.add_argument("--version", action="store_true", help="print the version")
    parser.set_defaults(run=_window)
    return parser


def _solve_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("pwlgui solve", description="Solve a network.")
    add = parser.add_argument
    add("file", type=Path, metavar="FILE")
    add("--method", choices=METHODS, default="auto")
    add(
        "--time-limit",
        type=_seconds,
        default=_TIME_LIMIT,
        metavar="SECONDS",
        help=f"with fixed charges or losses, when to stop searching (default: {_TIME_LIMIT})",
    )
    add("--json", action="store_true", help="print the answer and its evidence as JSON")
    add("--sensitivity", action="store_true", help="add what each arc's capacity is worth")
    add("-o", "--output", type=Path, metavar="OUT", help="save the solved network by extension")
    _add_picture_options(parser)
    parser.set_defaults(run=_solve)
    return parser


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise argparse.ArgumentTypeError("it must be a number of seconds, 0 or more")


def _curve_parser() -> argparse.ArgumentParser:
    description = "Print the corners of least total cost against the amount sent."
    parser = argparse.ArgumentParser("pwlgui curve", description=description)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print them as JSON")
    parser.set_defaults(run=_curve)
    return parser


def _convert_parser() -> argparse.ArgumentParser:
    description = "Write a network, not solved, in the format of OUT's extension."
    parser = argparse.ArgumentParser("pwlgui convert", description=description)
    parser.add_argument("file", type=Path, metavar="IN")
    parser.add_argument("output", type=Path, metavar="OUT")
    _add_picture_options(parser)
    parser.set_defaults(run=_convert)
    return parser


def _add_picture_options(parser: argparse.ArgumentParser) -> None:
    def scale(text: str) -> float:
        if not 0.1 <= float(text) <= 16:
            raise argparse.ArgumentTypeError("it must be between 0.1 and 16")
        return float(text)

    parser.add_argument("--scale", type=scale, default=2, help="of a PNG picture (default: 2)")
    parser.add_argument("--period", metavar="NAME", help="the period to show (default: all)")


def _period(arguments: argparse.Namespace, network: Network) -> int | None:
    with placed(arguments.file):
        return None if arguments.period is None else period_named(network, arguments.period)


def _write(arguments: argparse.Namespace, export: Export) -> list[str]:
    """Writes the command's output file, and returns the notes on that."""
    period, entry = _period(arguments, export.network), registry.format_to_write(arguments.output)
    draw = partial(library.draw, scale=arguments.scale, period=period)
    notes = registry.write(arguments.output, replace(export, draw=draw, period=period))
    if entry.writer == "picture" and period is None and len(export.network.periods) > 1:
        notes.append(f"{period_note(export.network, None)} For one of them, use --period NAME.")
    elif period is not None and entry.writer != "picture" and entry.key not in _SHOWING:
        notes.append("--period chooses what is shown, so this file still has all periods.")
    return notes


def _window(arguments: argparse.Namespace) -> int:
    if arguments.version:
        from importlib.metadata import version

        print("pwlgui", version("pwlgui"))
        return SOLVED
    from pwlgui.ui.launch import launch

    return launch(arguments.file, _options(arguments), arguments.scenario)


def _solve(arguments: argparse.Namespace) -> int:
    if arguments.output:
        registry.format_to_write(arguments.output)  # A wrong extension should not cost a solve.
    opened, network = _read(arguments)
    opened.require_no_question()
    period, notes = _period(arguments, network), opened.notes
    # Other plans may cost the same, and the one in the file is the one that the user has seen.
    saved = opened.plans.get(arguments.scenario) if arguments.method == "auto" else None
    figures = None
    with placed(arguments.file):
        require(network, needs_of(arguments.method))
        solution = _answer(arguments, network, saved.proved_for(network) if saved else None)
    if arguments.sensitivity and solution.has_plan:
        from pwlgui.analysis.changes.held import with_held_note
        from pwlgui.analysis.changes.sensitivity import every_sensitivity

        figures = every_sensitivity(solution)
        if caveat := with_held_note(solution):
            notes = [*notes, f"--sensitivity: {caveat}"]
    if arguments.output:
        export = Export(opened.network, solution, arguments.scenario, kept=opened.plans)
        notes += _write(arguments, export)
    _say(notes)
    if arguments.json:
        sys.stdout.writelines(answer.answer_text(solution, figures, ascii_only=True))
        print()
    else:
        sys.stdout.writelines(terminal.solution_lines(solution, figures, period))
    return SOLVED if solution.has_plan else NO_OPTIMUM


def _answer(arguments: argparse.Namespace, network: Network, saved: Solution | None) -> Solution:
    """Ctrl+C ends a search as its time limit would."""
    from pwlgui.solvers.dispatch import solve

    if saved and saved.status == "optimal":
        return saved
    watch, method = Watch(), arguments.method
    try:
        return solve(network, method, start=saved, watch=watch, time_limit=arguments.time_limit)
    except KeyboardInterrupt:
        if not network.has_choices:
            raise
        plan = watch.interim
        return plan if isinstance(plan, Solution) else Solution(network, "unknown", method)


def _curve(arguments: argparse.Namespace) -> int:
    from pwlgui.analysis.curves.amount_curve import amount_curve
    from pwlgui.analysis.curves.cost_curves import NoCurve

    opened, network = _read(arguments)
    opened.require_no_question()
    with placed(arguments.file):
        require(network, COST_CURVES)
    _say(opened.notes)
    try:
        curve = amount_curve(network)
    except NoCurve as reason:
        refusal = {"status": reason.status, "message": str(reason)}
        print(json_writer.dumps(refusal, ascii_only=True) if arguments.json else reason)
        return NO_OPTIMUM
    if arguments.json:
        print(json_writer.dumps({"points": curve.points, "final_slope": curve.final_slope}))
    else:
        sys.stdout.writelines(terminal.table_lines(curve.table()))
    return SOLVED


def _convert(arguments: argparse.Namespace) -> int:
    registry.format_to_write(arguments.output)
    opened, network = _read(arguments)
    _say(opened.notes + _write(arguments, Export(network)))
    return SOLVED


def _options(arguments: argparse.Namespace) -> ReadOptions:
    return ReadOptions(
        tuple(arguments.nodes),
        arguments.balance,
        arguments.positive,
        arguments.encoding,
        arguments.decimal,
        arguments.sheet,
        arguments.bounds,
        tuple(arguments.columns.split(",")) if arguments.columns else (),
        arguments.repeats,
        arguments.zeros,
        tuple(arguments.arcs),
        {key: text for key in RANGES if (text := getattr(arguments, key))},
        arguments.assignment,
        arguments.alone,
        tuple(arguments.use),
        arguments.discounts,
    )


def _read(arguments: argparse.Namespace) -> tuple[Opened, Network]:
    """What the file holds, and the network of the chosen scenario."""
    _announce_compiling()
    options = _options(arguments)
    opened = registry.read(arguments.file, options, with_solution=False)
    with placed(arguments.file):
        base, network = opened.chosen(options, arguments.scenario)
    notes = opened.notes + [each for each in minimum_warnings(network) if each not in opened.notes]
    if arguments.scenario is not None:
        from pwlgui.analysis.scenario_notes import idle_rules

        notes = [*notes, *idle_rules(base, find(base, arguments.scenario))]
    return replace(opened, network=base, notes=notes), network


def _announce_compiling() -> None:
    """Only to someone who is watching: a script's log should not depend on the cache."""
    if sys.stderr.isatty():
        logging.basicConfig(format="pwlgui: %(message)s")
        logging.getLogger("pwlgui.solvers").setLevel(logging.INFO)


def _say(messages: Iterable[str]) -> None:
    try:
        for message in messages:
            print("pwlgui:", printable(message), file=sys.stderr)
    except OSError:
        _silence(sys.stderr)  # There is nowhere left to say so, and the answer may still get out.
