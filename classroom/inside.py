"""The program that a student's kernel starts as: set the limits, then answer the grader.

It is run by its path, so it imports nothing from this package.
"""

import json
import pickle
import resource
import sys
from contextlib import suppress
from typing import Any

LARGEST_FILE = 50_000_000


def _plain(value: Any) -> Any:
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    return value.tolist() if hasattr(value, "tolist") else list(value)


def answer(value: Any, arguments: bytes | None = None) -> str:
    """A student's value, or what their function returns for the arguments, as JSON."""
    if arguments is not None:
        args, kwargs = pickle.loads(arguments)
        value = value(*args, **kwargs)
    return json.dumps(value, default=_plain)


def main(connection: str, megabytes: str) -> None:
    """Become a Jupyter kernel that cannot take much memory or write a large file."""
    for limit, size in [
        (resource.RLIMIT_DATA, int(float(megabytes) * 2**20)),
        (resource.RLIMIT_FSIZE, LARGEST_FILE),
        (resource.RLIMIT_CORE, 0),
    ]:
        with suppress(ValueError):  # not every system has each; the grader watches memory too
            resource.setrlimit(limit, (size, size))
    sys.modules["_grader"] = sys.modules[__name__]
    sys.modules["debugpy"] = None  # type: ignore[assignment]  # slow to load, and not needed

    from ipykernel.kernelapp import launch_new_instance

    plain = ["--HistoryManager.enabled=False", "--InteractiveShell.xmode=Minimal"]
    launch_new_instance(argv=["-f", connection, *plain])


if __name__ == "__main__":
    main(*sys.argv[1:])
