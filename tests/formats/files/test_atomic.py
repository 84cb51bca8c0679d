import os
import stat
import struct
from pathlib import Path

import pytest

from pwlgui.formats import registry
from pwlgui.formats.exchange import Export
from pwlgui.formats.files import atomic
from pwlgui.formats.files.atomic import write_atomically
from pwlgui.model.errors import Cancelled, InputError
from pwlgui.model.watch import Watch
from tests.formats.samples import two_nodes
from tests.platforms import windows_lacks


@windows_lacks("permission bits")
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
    [
        ("no/n.csv", "folder does not exist"),
        ("d.lp", "is a folder"),
        ("n.doc", "is not a known format"),
    ],
)
def test_targets_that_cannot_be_written(tmp_path, name, cause):
    (tmp_path / "d.lp").mkdir()
    with pytest.raises(InputError, match=cause):
        registry.write(tmp_path / name, Export(two_nodes()))


def test_the_data_is_on_the_disk_before_the_rename_and_the_folder_after_it(tmp_path, monkeypatch):
    path, synced = tmp_path / "n", []
    path.write_text("old")

    def note(handle):
        status = os.fstat(handle)
        is_folder = os.path.samestat(status, tmp_path.stat())
        synced.append(("folder" if is_folder else status.st_size, path.read_text()))

    monkeypatch.setattr("os.fsync", note)
    write_atomically(path, [b"newer"])
    folder = [] if os.name == "nt" else [("folder", "newer")]  # Windows cannot open a folder.
    assert synced == [(5, "old"), *folder]


def test_no_handle_is_left_open(tmp_path):
    def next_handle():
        os.close(handle := os.open(os.devnull, os.O_RDONLY))
        return handle

    before = next_handle()
    write_atomically(tmp_path / "n", [b"new"])
    assert next_handle() <= before


def test_a_file_that_only_others_may_write_is_read_only(tmp_path, monkeypatch):
    (tmp_path / "n").write_text("old")
    monkeypatch.setattr("os.access", lambda *_: False)
    with pytest.raises(InputError, match="n is read-only"):
        write_atomically(tmp_path / "n", [b"new"])


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@windows_lacks("permission bits")
def test_a_new_file_has_the_usual_permissions_and_a_replacement_starts_private(
    tmp_path, monkeypatch
):
    (tmp_path / "usual").touch()
    write_atomically(tmp_path / "n", [b"new"])
    assert mode_of(tmp_path / "n") == mode_of(tmp_path / "usual")
    monkeypatch.setattr(atomic, "copy_permissions", lambda *_: None)
    write_atomically(tmp_path / "n", [b"newer"])
    assert mode_of(tmp_path / "n") == 0o600


@windows_lacks("chown")
def test_the_owner_is_kept_and_else_another_group_gains_nothing(tmp_path, monkeypatch):
    path, asked, real_stat = tmp_path / "n", [], Path.stat
    path.write_text("old")
    path.chmod(0o664)

    def someone_elses(self, **options):
        status = real_stat(self, **options)
        return os.stat_result((*status[:4], 71, 72, *status[6:])) if self == path else status

    def refuse(_, *owners):
        asked.append(owners)
        raise PermissionError

    monkeypatch.setattr(Path, "stat", someone_elses)
    monkeypatch.setattr("os.chown", refuse)
    write_atomically(path, [b"new"])
    assert (asked, mode_of(path)) == ([(-1, 72), (71, 72)], 0o644)


ACL = "system.posix_acl_access"
# Linux's layout: the owner and user 71 may write, the group may read, and the mask allows both.
ONE_MORE_WRITER = struct.pack("<I", 2) + b"".join(
    struct.pack("<HHi", *entry)
    for entry in [(1, 6, -1), (2, 6, 71), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
)


@pytest.fixture
def shared_file(tmp_path):
    path = tmp_path / "n"
    path.write_text("old")
    try:
        os.setxattr(path, ACL, ONE_MORE_WRITER)
        os.setxattr(path, "user.tag", b"red")
    except (AttributeError, OSError):
        pytest.skip("this file system has no access lists")
    return path


def test_the_access_list_and_extended_attributes_are_kept(shared_file):
    write_atomically(shared_file, [b"new"])
    assert os.getxattr(shared_file, ACL) == ONE_MORE_WRITER
    assert os.getxattr(shared_file, "user.tag") == b"red"


def test_a_file_without_an_access_list_does_not_get_its_folders(shared_file):
    os.removexattr(shared_file, ACL)
    os.setxattr(shared_file.parent, "system.posix_acl_default", ONE_MORE_WRITER)
    write_atomically(shared_file, [b"new"])
    assert ACL not in os.listxattr(shared_file)


def test_a_save_that_would_lose_the_access_list_is_refused(shared_file, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr("os.setxattr", refuse)
    with pytest.raises(PermissionError):
        write_atomically(shared_file, [b"new"])
    assert [path.read_text() for path in shared_file.parent.iterdir()] == ["old"]


def test_other_attributes_are_kept_where_they_can_be_but_not_rights_to_run(
    shared_file, monkeypatch
):
    tried, listed, put = [], os.listxattr, os.setxattr

    def only_access_lists(path, name, value):
        tried.append(name)
        if name != ACL:
            raise PermissionError
        put(path, name, value)

    monkeypatch.setattr("os.listxattr", lambda path: [*listed(path), "security.capability"])
    monkeypatch.setattr("os.getxattr", lambda *_: ONE_MORE_WRITER)
    monkeypatch.setattr("os.setxattr", only_access_lists)
    write_atomically(shared_file, [b"new"])
    assert shared_file.read_text() == "new"
    assert "user.tag" in tried and "security.capability" not in tried


def test_a_file_that_excel_holds_is_named_and_its_companion_kept(tmp_path, monkeypatch):
    arcs, nodes, real = tmp_path / "arcs.csv", tmp_path / "nodes.csv", os.open

    def as_windows(path, *rest):
        if Path(path) == nodes:
            raise PermissionError(13, "Permission denied")
        return real(path, *rest)

    arcs.write_text("old")
    nodes.write_text("old")
    monkeypatch.setattr(os, "open", as_windows)
    with pytest.raises(InputError, match=r"nodes\.csv is .* open in another program"):
        atomic.write_together({arcs: [b"new"], nodes: [b"new"]})
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]


@pytest.mark.parametrize(("refusals", "content"), [(3, "new"), (4, "old")])
def test_a_file_that_is_held_briefly_is_waited_for(tmp_path, monkeypatch, refusals, content):
    path, real, tries, errors = tmp_path / "a.xlsx", Path.replace, [], []

    def as_windows(draft, target):
        tries.append(target)
        if len(tries) <= refusals:
            raise PermissionError(13, "Access is denied")
        return real(draft, target)

    path.write_text("old")
    monkeypatch.setattr(Path, "replace", as_windows)
    monkeypatch.setattr(atomic, "_PAUSES", (0, 0, 0))
    try:
        write_atomically(path, [b"new"])
    except InputError as error:
        errors.append(str(error))
    assert [each.read_text() for each in tmp_path.iterdir()] == [content]
    assert ["another program" in error for error in errors] == [True] * (content == "old")


def test_a_file_that_is_really_open_is_replaced_or_else_named_and_kept(tmp_path):
    (path := tmp_path / "a.xlsx").write_text("old")
    with path.open():
        if os.name == "nt":
            with pytest.raises(InputError, match=r"a\.xlsx is .* open in another program"):
                write_atomically(path, [b"new"])
        else:
            write_atomically(path, [b"new"])
    assert [each.read_text() for each in tmp_path.iterdir()] == [
        "old" if os.name == "nt" else "new"
    ]
