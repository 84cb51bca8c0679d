"""Compiling happens elsewhere, once, and only for networks that need it."""

import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import pwlgui
from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch
from pwlgui.solvers import compiled, convex, dispatch, kernel_cache, loader
from pwlgui.solvers.kernel_cache import cache_folder, open_cache
from pwlgui.solvers.loader import Loader
from pwlgui.solvers.problem import Problem
from tests.benchmarks.networks import network
from tests.solvers.cases import ONE_ARC, CancelAtStage

ROOT = Path(__file__).parents[2]
ONE_KERNEL = """
from pwlgui.solvers import compiled
kernel = compiled.coarsening.merge_pairs
compiled.SIGNATURES = {"simplex": {kernel: compiled.SIGNATURES["simplex"][kernel]}}
compiled.main()
"""


@pytest.fixture
def children(tmp_path, monkeypatch):
    """The child processes started. The cache is empty, and one small kernel stands for all."""
    kernel = compiled.coarsening.merge_pairs
    signatures = {"simplex": {kernel: compiled.SIGNATURES["simplex"][kernel]}}
    monkeypatch.setattr(compiled, "SIGNATURES", signatures)
    monkeypatch.setattr(loader, "PARTS", ("simplex",))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    popen, started = subprocess.Popen, []

    def start(command, **options):
        if compiled.__name__ not in command:
            return popen(command, **options)
        started.append(popen([command[0], "-c", ONE_KERNEL, *command[-2:]], **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


def compiled_here(kernels):
    return any(kernel.stats.cache_misses for kernel in kernels.values())


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def python(script, *arguments, **variables):
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(
        command, cwd=ROOT, env=os.environ | variables, capture_output=True, text=True, check=True
    )


def test_small_networks_never_import_numba():
    python("""
import sys
from pwlgui.solvers.dispatch import solve
from pwlgui.solvers.engines import METHODS
from pwlgui.solvers.convex import prepare
from tests.benchmarks.networks import network
small = network("random", 300, 8)
prepare(small)
assert len({solve(small, method).cost for method in METHODS}) == 1
sys.exit("numba" in sys.modules)
""")


@pytest.mark.parametrize(("arcs", "cached"), [(4000, False), (2000, True)])
def test_a_command_leaves_numba_alone_where_plain_python_is_sooner(tmp_path, arcs, cached):
    modest = network("random", arcs, 4)
    cost = dispatch.solve(modest, runner="compiled").cost
    pwlgui.save(modest, tmp_path / "n.pwl.json")
    script = """
import sys
from pwlgui.cli import main
from pwlgui.solvers import loader
loader._GRACE_SECONDS = 600
sys.exit(main(["solve", "--json", sys.argv[1]]) or "numba" in sys.modules)
"""
    cache = {} if cached else {"NUMBA_CACHE_DIR": str(tmp_path)}
    done = python(script, tmp_path / "n.pwl.json", **cache)
    assert f'"cost": {cost},' in done.stdout
    assert done.stderr == ""


def test_the_real_kernels_come_from_the_cache_and_release_the_gil():
    kernels = loader.LOADER.wait(Watch())
    assert kernels.keys() == {each for part in compiled.SIGNATURES.values() for each in part}
    assert not compiled_here(kernels)
    assert all(kernel.targetoptions["nogil"] for kernel in kernels.values())


@pytest.mark.parametrize("method", ["simplex", "path", "cycle"])
def test_a_method_loads_its_own_kernels_and_no_others(method, monkeypatch):
    loader.LOADER.wait(Watch())
    monkeypatch.setattr(convex, "LOADER", fresh := Loader())
    modest = network("random", 600, 2)
    assert dispatch.solve(modest, method).status == "optimal"
    kernels = fresh.kernels_for(Problem.of(modest), Watch(), "simplex")
    assert kernels.keys() == {*compiled.SIGNATURES["simplex"], *compiled.SIGNATURES[method]}


def test_two_first_runs_at_once_fill_the_cache_for_later_ones(children):
    found = []
    threads = [threading.Thread(target=lambda: found.append(Loader().wait(Watch()))) for _ in "ab"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [child.returncode for child in children] == [0, 0]
    assert [compiled_here(kernels) for kernels in found] == [False, False]
    assert Loader().wait(Watch())
    assert len(children) == 2

    for index in cache_folder().rglob("*.nbi"):
        index.write_bytes(b"damaged")
    assert not compiled_here(Loader().wait(Watch()))
    assert len(children) == 3


def test_the_wait_is_announced_and_can_be_cancelled_and_closing_ends_the_child(children):
    waiting = Loader()
    with pytest.raises(Cancelled):
        waiting.wait(CancelAtStage("Compiling"))
    wait_until(lambda: children)
    assert children[0].poll() is None
    waiting.close()
    assert children[0].returncode
    assert len(children) == 1


def test_modest_networks_are_solved_plainly_until_the_compiler_is_done(children, monkeypatch):
    monkeypatch.setattr(loader, "_GRACE_SECONDS", 0)
    fresh, modest = Loader(), Problem.of(network("grid", 4000, 2))
    assert fresh.kernels_for(modest, Watch(), "simplex") is None
    wait_until(lambda: fresh.kernels_for(modest, Watch(), "simplex"))


def test_a_large_network_waits_for_the_compiler_which_then_starts_at_once(children, monkeypatch):
    monkeypatch.setattr(loader, "_GRACE_SECONDS", 3600)
    assert Loader().kernels_for(Problem.of(network("grid", 20_000, 1)), Watch(), "simplex")


def test_the_compiler_ends_with_a_parent_that_is_killed(tmp_path):
    script = """
import os, subprocess, sys
from pwlgui.solvers import loader
popen = subprocess.Popen
def start_and_die(command, **options):
    if "pwlgui.solvers.compiled" not in command:
        return popen(command, **options)
    popen(command, **options | {"stderr": None})
    os._exit(0)
subprocess.Popen = start_and_die
loader.LOADER.wait(loader.Watch())
sys.exit(1)
"""
    # The compiler shares the captured output, so this returns only once it has ended too.
    python(script, NUMBA_CACHE_DIR=str(tmp_path))
    assert not list(tmp_path.rglob("*.nbi"))


def test_a_compiler_that_stalls_is_ended_and_plain_python_solves(children, monkeypatch, caplog):
    monkeypatch.setitem(globals(), "ONE_KERNEL", "import time; time.sleep(600)")
    monkeypatch.setattr(loader, "_IDLE_SECONDS", 0.25)
    monkeypatch.setattr(convex, "LOADER", Loader())
    assert dispatch.solve(ONE_ARC, runner="compiled").cost == 13
    (child,), (message,) = children, caplog.messages
    assert child.returncode and "(the compiler stopped responding)" in message


def test_an_unwritable_cache_gives_way_to_a_temporary_one(children, tmp_path):
    (tmp_path / "cache").write_text("a file, so that not even root can make a folder here")
    assert not compiled_here(Loader().wait(Watch()))
    assert not Path(children[0].args[-1]).exists()


def test_without_a_child_process_it_compiles_here(children, monkeypatch):
    monkeypatch.setattr(sys, "executable", os.devnull)
    assert compiled_here(Loader().wait(Watch()))


def test_kernels_that_fail_to_build_give_way_to_plain_python(children, monkeypatch, caplog):
    def refuse(*_):
        raise KeyError("_nrt")

    modest = network("random", 600, 2)
    expected = dispatch.solve(modest, runner="readable").cost
    monkeypatch.setattr(sys, "executable", os.devnull)
    monkeypatch.setattr(compiled, "build", refuse)
    monkeypatch.setattr(convex, "LOADER", Loader())
    assert [dispatch.solve(modest, runner="compiled").cost for _ in "ab"] == [expected] * 2
    (message,) = caplog.messages
    assert "could not be built ('_nrt')" in message


def test_switching_numba_off_keeps_the_cache_and_still_solves(children):
    assert Loader().wait(Watch())
    cached = set(cache_folder().rglob("*"))
    script = """
from pwlgui.solvers.dispatch import solve
from tests.solvers.cases import ONE_ARC
print(solve(ONE_ARC, runner="compiled").cost)
"""
    done = python(script, NUMBA_DISABLE_JIT="1")
    assert done.stdout == "13\n" and "NUMBA_DISABLE_JIT is set" in done.stderr
    assert set(cache_folder().rglob("*")) == cached


def test_only_caches_unused_for_a_month_are_pruned(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    days = {cache_folder().name: 99, "0" * 16: 31, "1" * 16: 29, "not a cache": 99}
    for name, age in days.items():
        (tmp_path / "pwlgui" / name / "inside").mkdir(parents=True)
        os.utime(tmp_path / "pwlgui" / name, (time.time() - age * 86400,) * 2)
    open_cache()
    assert {each.parent.name for each in tmp_path.rglob("inside")} == days.keys() - {"0" * 16}


def test_nothing_is_cached_inside_the_installation():
    loader.LOADER.wait(Watch())
    assert not list(Path(loader.__file__).parent.rglob("*.nb[ic]"))


def test_a_change_to_any_kernel_source_means_a_new_cache(tmp_path, monkeypatch):
    package = Path(loader.__file__).parents[1]
    for part in ("solvers", "model"):
        shutil.copytree(package / part, tmp_path / part)
    before = cache_folder()
    monkeypatch.setattr(kernel_cache, "__file__", str(tmp_path / "solvers/kernel_cache.py"))
    assert cache_folder() == before
    with (tmp_path / "solvers/kernels/heap.py").open("a") as file:
        file.write("\n")
    assert cache_folder() != before
