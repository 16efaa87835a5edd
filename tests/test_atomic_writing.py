"""Files and folders appear whole or not at all."""

import errno
import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from atomic_writing import filling, is_draft, remove_abandoned, replacing


@pytest.fixture
def path(tmp_path):
    (tmp_path / "place").mkdir()
    (tmp_path / "place" / "file").write_text("old")
    return tmp_path / "place" / "file"


def test_two_writers_do_not_share_a_draft_and_the_last_to_finish_wins(path):
    with replacing(path) as first:
        first.write_text("first")
        with replacing(path) as second:
            second.write_text("second")
            assert path.read_text() == "old"
        assert path.read_text() == "second"
    assert path.read_text() == "first"
    assert list(path.parent.iterdir()) == [path]


def test_a_failure_keeps_the_old_file(path):
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("new")
        raise KeyboardInterrupt
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]


def test_a_folder_with_content_is_never_replaced(path):
    with pytest.raises(OSError), replacing(path.parent) as draft:
        draft.mkdir()
        (draft / "file").write_text("new")
    assert path.read_text() == "old"


@pytest.mark.parametrize("write", [replacing, filling])
def test_content_is_flushed_before_it_appears_and_its_name_after(tmp_path, monkeypatch, write):
    folder, flushed = tmp_path / "new", {}
    monkeypatch.setattr(
        os, "fsync", lambda file: flushed.update({os.fstat(file).st_ino: folder.exists()})
    )
    with write(folder) as draft:
        (draft / "inner").mkdir(parents=True)
        (draft / "inner" / "file").touch()
        (draft / "link").symlink_to("nowhere")
    content = (folder, folder / "inner", folder / "inner" / "file")
    expected = {each.stat().st_ino: False for each in content} | {tmp_path.stat().st_ino: True}
    assert flushed == expected


def test_a_system_that_cannot_flush_folders_still_writes(path, monkeypatch):
    def fsync(descriptor):
        if stat.S_ISDIR(os.fstat(descriptor).st_mode):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(os, "fsync", fsync)
    with replacing(path) as draft:
        draft.write_text("new")
    assert path.read_text() == "new"


def test_a_killed_writers_draft_is_recognised_and_removed_once_it_is_old(path):
    script = (
        "import os, pathlib, sys, atomic_writing\n"
        "with atomic_writing.replacing(pathlib.Path(sys.argv[1])) as draft:\n"
        "    draft.write_text('new')\n"
        "    os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", script, path], check=True, cwd=Path(__file__).parents[1])
    [draft] = path.parent.glob("*/*")
    assert is_draft(draft) and not is_draft(path)
    remove_abandoned(path.parents[1])
    assert draft.exists()
    os.utime(draft.parent, (0, 0))
    remove_abandoned(path.parents[1])
    assert [file.read_text() for file in path.parent.iterdir()] == ["old"]
