"""Write a set of files so that a failure or Ctrl-C leaves the previous ones whole."""

import os
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError


def changed_files(folder: Path, files: Mapping[str, str]) -> list[str]:
    """The paths whose text on disk is missing or different."""
    return [
        path
        for path, text in sorted(files.items())
        if not (folder / path).is_file()
        or (folder / path).read_bytes().replace(b"\r\n", b"\n") != text.encode()
    ]


def write_files(folder: Path, files: Mapping[str, str]) -> list[str]:
    """Write what changed, and return those paths. All is staged before anything is replaced."""
    staged: dict[Path, Path] = {}
    try:
        changed = changed_files(folder, files)
        for path in changed:
            final = folder / path
            if final.is_dir():
                raise InputError(f"cannot write {final}: it is a folder")
            final.parent.mkdir(parents=True, exist_ok=True)
            staged[final] = final.with_name(f".{final.name}.{os.getpid()}.tmp")
            staged[final].write_bytes(files[path].encode())
        with _interrupt_deferred():
            for final, temporary in staged.items():
                os.replace(temporary, final)
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from error
    finally:
        for temporary in staged.values():
            temporary.unlink(missing_ok=True)
    return changed


@contextmanager
def _interrupt_deferred() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    previous = signal.signal(signal.SIGINT, lambda number, frame: received.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if received:
        raise KeyboardInterrupt
