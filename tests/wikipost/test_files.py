import pytest

from wikipost.errors import WikipostError
from wikipost.files import new_folder


def test_a_failure_leaves_nothing_behind(tmp_path):
    before = set(tmp_path.iterdir())
    with pytest.raises(ZeroDivisionError), new_folder(tmp_path / "a" / "b") as folder:
        (folder / "file").write_text(str(1 / 0))
    assert set(tmp_path.iterdir()) == before


def test_an_empty_folder_is_filled_and_a_full_one_is_refused(tmp_path):
    (tmp_path / "a").mkdir()
    with new_folder(tmp_path / "a") as folder:
        (folder / "file").touch()
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["file"]
    with pytest.raises(WikipostError, match="already exists"), new_folder(tmp_path / "a"):
        pass
