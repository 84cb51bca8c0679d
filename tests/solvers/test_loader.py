"""Compiling happens elsewhere, once, and only for networks that need it."""

import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from pwlgui.model.errors import Cancelled
from pwlgui.model.watch import Watch
from pwlgui.solvers import compiled, loader
from pwlgui.solvers.loader import Loader, cache_folder
from pwlgui.solvers.problem import Problem
from tests.benchmarks.networks import network
from tests.solvers.cases import CancelAtStage

ONE_KERNEL = """
import sys
from pathlib import Path
from pwlgui.solvers import compiled
from pwlgui.solvers.kernels.coarsening import merge_pairs
compiled._SIGNATURES = {merge_pairs: compiled._SIGNATURES[merge_pairs]}
compiled.build(Path(sys.argv[1]))
"""


@pytest.fixture
def children(tmp_path, monkeypatch):
    """The child processes started. The cache is empty, and one small kernel stands for all."""
    kernel = compiled.coarsening.merge_pairs
    monkeypatch.setattr(compiled, "_SIGNATURES", {kernel: compiled._SIGNATURES[kernel]})
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    popen, started = subprocess.Popen, []

    def start(command, **options):
        if compiled.__name__ not in command:
            return popen(command, **options)
        started.append(popen([command[0], "-c", ONE_KERNEL, command[-1]], **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", start)
    return started


def compiled_here(kernels):
    return any(kernel.stats.cache_misses for kernel in kernels.values())


def test_small_networks_never_import_numba():
    script = """
import sys
from pwlgui.solvers.dispatch import METHODS, prepare, solve
from tests.benchmarks.networks import network
small = network("random", 300, 8)
prepare(small)
assert len({solve(small, method).cost for method in METHODS}) == 1
sys.exit("numba" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])


def test_the_real_kernels_come_from_the_cache_and_release_the_gil():
    kernels = loader.LOADER.wait(Watch())
    assert not compiled_here(kernels)
    assert all(kernel.targetoptions["nogil"] for kernel in kernels.values())


def test_two_first_runs_at_once_fill_the_cache_for_later_ones(children):
    loaders = [Loader(), Loader()]
    threads = [threading.Thread(target=each.wait, args=(Watch(),)) for each in loaders]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [child.returncode for child in children] == [0, 0]
    assert not any(compiled_here(each.kernels) for each in loaders)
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
    assert children[0].poll() is None
    waiting.close()
    assert children[0].returncode
    assert len(children) == 1


def test_a_modest_network_does_not_wait_for_a_compilation_that_is_under_way(children):
    waiting = Loader()
    with pytest.raises(Cancelled):
        waiting.wait(CancelAtStage("Compiling"))
    assert waiting.kernels_for(Problem.of(network("grid", 2000, 2)), Watch()) is None
    assert waiting.kernels_for(Problem.of(network("grid", 20_000, 1)), Watch())


def test_an_unwritable_cache_gives_way_to_a_temporary_one(children, tmp_path):
    (tmp_path / "cache").write_text("a file, so that not even root can make a folder here")
    assert not compiled_here(Loader().wait(Watch()))
    assert not Path(children[0].args[-1]).exists()


def test_without_a_child_process_it_compiles_here(children, monkeypatch):
    monkeypatch.setattr(sys, "executable", os.devnull)
    assert compiled_here(Loader().wait(Watch()))


def test_nothing_is_cached_inside_the_installation():
    loader.LOADER.wait(Watch())
    assert not list(Path(loader.__file__).parent.rglob("*.nb[ic]"))


def test_a_change_to_any_kernel_source_means_a_new_cache(tmp_path, monkeypatch):
    package = Path(loader.__file__).parents[1]
    for part in ("solvers", "model"):
        shutil.copytree(package / part, tmp_path / part)
    before = cache_folder()
    monkeypatch.setattr(loader, "__file__", str(tmp_path / "solvers/loader.py"))
    assert cache_folder() == before
    with (tmp_path / "solvers/kernels/heap.py").open("a") as file:
        file.write("\n")
    assert cache_folder() != before
