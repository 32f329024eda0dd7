"""Write the book without harming what else is in its folder, such as a worked notebook."""

import json
from collections.abc import Mapping
from pathlib import Path

from ..errors import InputError
from ..generate.files import write_files
from ..generate.sources import digest

_MANIFEST = ".wavederive-book.json"


def require_folder(folder: Path) -> None:
    """Refuse an impossible place before the work starts."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"cannot write to {folder}: {nearest} is not a folder")


def write_book(folder: Path, files: Mapping[str, str | bytes], force: bool = False) -> list[str]:
    """Write the files and remove those that an earlier book left; return the notebooks kept.

    A notebook that was changed holds somebody's work, so it stays as it is. Any other file that
    is not as the last build left it stops the whole write.
    """
    before = _manifest(folder)
    after = {path: digest(content) for path, content in files.items()}
    on_disk = {path: _digest_on_disk(folder / path) for path in {*before, *after}}
    stale = [path for path in after if on_disk[path] != after[path]]
    in_the_way = [] if force else [p for p in stale if on_disk[p] not in (None, before.get(p))]
    kept = [path for path in in_the_way if path.endswith(".ipynb")]
    if refused := [path for path in in_the_way if path not in kept]:
        others = f" (and {len(refused) - 1} more)" * (len(refused) > 1)
        raise InputError(
            f"{folder / refused[0]}{others} was edited or is not the book's. Nothing was written: "
            "choose another --out, or pass --force to overwrite."
        )
    changed = {path: files[path] for path in stale if path not in kept}
    write_files(folder, changed | {_MANIFEST: json.dumps(after, indent=0, sort_keys=True)})
    for path in before.keys() - after.keys():
        if on_disk[path] == before[path]:
            (folder / path).unlink()
    return kept


def _manifest(folder: Path) -> dict[str, str]:
    try:
        listed = dict(json.loads((folder / _MANIFEST).read_bytes()))
        inside = folder.resolve()
        return {p: d for p, d in listed.items() if (inside / p).resolve().is_relative_to(inside)}
    except (OSError, ValueError, TypeError):
        return {}


def _digest_on_disk(path: Path) -> str | None:
    try:
        return digest(path.read_bytes()) if path.is_file() else None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
