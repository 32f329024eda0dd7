import pytest

from wavederive.book.output import require_folder, write_book
from wavederive.errors import InputError

FIRST = {"index.html": "one", "chapters/old.html": "old", "notebooks/a.ipynb": "blank"}
SECOND = {"index.html": "two", "notebooks/a.ipynb": "newer", "static/font": b"\0"}


def contents(folder):
    files = (path for path in folder.rglob("[!.]*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_a_new_build_replaces_its_own_files_and_no_others(tmp_path):
    write_book(tmp_path, FIRST)
    (tmp_path / "mine.txt").write_text("mine")
    assert write_book(tmp_path, SECOND) == []
    assert contents(tmp_path) == SECOND | {"static/font": "\0", "mine.txt": "mine"}


def test_a_worked_notebook_is_kept_until_forced(tmp_path):
    write_book(tmp_path, FIRST)
    (tmp_path / "notebooks/a.ipynb").write_text("my answers")
    for _ in range(2):
        assert write_book(tmp_path, SECOND) == ["notebooks/a.ipynb"]
    write_book(tmp_path, {"index.html": "the chapter is gone"})
    assert contents(tmp_path)["notebooks/a.ipynb"] == "my answers"
    write_book(tmp_path, SECOND, force=True)
    assert contents(tmp_path)["notebooks/a.ipynb"] == "newer"


def test_somebody_elses_page_stops_the_whole_write(tmp_path):
    (tmp_path / "index.html").write_text("my home page")
    with pytest.raises(InputError, match=r"index\.html was edited or is not the book's"):
        write_book(tmp_path, FIRST)
    assert contents(tmp_path) == {"index.html": "my home page"}


@pytest.mark.parametrize("damage", ["", "[1]", "null", "\0"])
def test_a_damaged_manifest_does_not_stop_the_same_book(tmp_path, damage):
    write_book(tmp_path, FIRST)
    (tmp_path / ".wavederive-book.json").write_text(damage)
    write_book(tmp_path, FIRST)
    write_book(tmp_path, SECOND)
    assert contents(tmp_path)["index.html"] == "two"


def test_a_file_is_no_place_for_a_book(tmp_path):
    (tmp_path / "file").write_text("")
    with pytest.raises(InputError, match="file is not a folder"):
        require_folder(tmp_path / "file" / "book")
