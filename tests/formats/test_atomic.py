import stat

import pytest

from pwlgui.formats import registry
from pwlgui.formats.atomic import write_atomically
from pwlgui.formats.exchange import Export
from pwlgui.model.errors import Cancelled, InputError
from pwlgui.model.watch import Watch
from tests.formats.samples import two_nodes


def test_permissions_are_kept_and_links_followed(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_text("old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_atomically(link, [b"n", b"ew"])
    assert link.is_symlink()
    assert (real.read_text(), stat.S_IMODE(real.stat().st_mode)) == ("new", 0o640)


def test_a_full_disk_leaves_the_old_file_and_says_why(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "n.pwl.json"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match=r"n\.pwl\.json: No space left"):
        registry.write(path, Export(two_nodes()))
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.parametrize("entry", registry.FORMATS, ids=lambda entry: entry.key)
def test_a_cancelled_export_leaves_nothing(tmp_path, entry):
    watch = Watch()
    watch.cancel()
    with pytest.raises(Cancelled):
        export = Export(two_nodes(), draw=lambda *_: b"picture")
        registry.write(tmp_path / f"n{entry.extensions[0]}", export, watch)
    assert not list(tmp_path.iterdir())


def test_neither_table_is_replaced_if_one_is_read_only(tmp_path):
    for name in ("n.csv", "n.nodes.csv"):
        (tmp_path / name).write_text("old")
    (tmp_path / "n.nodes.csv").chmod(0o444)
    with pytest.raises(InputError, match=r"n\.nodes\.csv is read-only"):
        registry.write(tmp_path / "n.csv", Export(two_nodes()))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("no/n.csv", "folder does not exist"), ("d.lp", "is a folder"), ("n.doc", "names no format")],
)
def test_targets_that_cannot_be_written(tmp_path, name, cause):
    (tmp_path / "d.lp").mkdir()
    with pytest.raises(InputError, match=cause):
        registry.write(tmp_path / name, Export(two_nodes()))
