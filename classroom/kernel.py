"""A Jupyter kernel for one student's code, under limits on time and memory.

These limits contain accidents. They are not a sandbox: the code runs with the grader's rights.
"""

import ast
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from queue import Empty
from typing import Any, Self

import matplotlib
import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

START_SECONDS = 120
MOST_OUTPUT = 2000  # characters kept from one cell
MOST_ANSWER = 1_000_000
PASSED_ON = ["PATH", "PYTHONPATH", "LANG", "LC_ALL", "LD_LIBRARY_PATH"]


class Stopped(Exception):
    """The code broke a limit or ended its kernel. The text is ours, never the student's."""


class NoAnswer(Exception):
    """A name is not defined, its function raised an error, or its value is not numbers."""


@dataclass
class Outcome:
    """What a cell printed, and the error that ended it, if any."""

    output: str = ""
    error: str = ""


class Kernel:
    """Use in a `with` block, which ends the kernel and its children and removes its folder."""

    def __init__(self, megabytes: int) -> None:
        self.megabytes = megabytes
        self.deadline = self._next_look = 0.0

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            home = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            connection, _ = write_connection_file(
                f"{home}/k.json", ip=f"{home}/k", transport="ipc", key=os.urandom(16).hex().encode()
            )
            program = Path(__file__).with_name("inside.py")
            self.process = subprocess.Popen(
                [sys.executable, "-P", program, connection, str(self.megabytes)],
                cwd=home,
                env=_environment(home),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
            stack.callback(self._kill)
            self.client = BlockingKernelClient(connection_file=connection)
            self.client.load_connection_file()
            self.client.start_channels(stdin=False, hb=False, control=False)
            stack.callback(self.client.context.destroy, linger=0)
            self._wait_until_ready()
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *error: object) -> None:
        self._cleanup.close()

    def _wait_until_ready(self) -> None:
        self.allow(START_SECONDS)
        try:
            self._receive(self.client.get_shell_msg, self.client.kernel_info())
            while not self.client.iopub_channel.msg_ready():  # output is lost until this connects
                self._receive(self.client.get_shell_msg, self.client.kernel_info())
        except Stopped as reason:
            raise OSError(f"A kernel could not start ({reason}). Check course.toml.") from None

    def _family(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            parent = psutil.Process(self.process.pid)
            return [parent, *parent.children(recursive=True)]
        return []

    def _kill(self) -> None:
        family = self._family() if self.process.returncode is None else []
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        self.process.wait()

    def allow(self, seconds: float) -> None:
        """Set the time for everything up to the next call of this method."""
        self.deadline = time.monotonic() + seconds

    def _watch(self) -> None:
        if self.process.poll() is not None:
            raise Stopped("kernel exited")
        if time.monotonic() > self.deadline:
            raise Stopped("time limit")
        if time.monotonic() > self._next_look:
            self._next_look = time.monotonic() + 0.5
            with suppress(psutil.Error):
                if sum(p.memory_info().rss for p in self._family()) > self.megabytes * 2**20:
                    raise Stopped("memory limit")

    def _receive(self, channel: Callable[..., Any], request: str) -> dict[str, Any]:
        while True:
            self._watch()
            with suppress(Empty):
                message = channel(timeout=0.1)
                if message["parent_header"].get("msg_id") == request:
                    return message

    def _execute(self, code: str, **expressions: str) -> tuple[str, dict[str, Any]]:
        request = self.client.execute(
            code, user_expressions=expressions, allow_stdin=False, stop_on_error=False
        )
        output = ""
        while True:
            content = self._receive(self.client.get_iopub_msg, request)["content"]
            if content.get("execution_state") == "idle":
                break
            shown = content.get("data", {}).get("text/plain")
            text = content.get("text", "") if shown is None else f"{shown}\n"
            output += text[: MOST_OUTPUT - len(output)]
        reply = self._receive(self.client.get_shell_msg, request)["content"]
        errors = [part.get("ename") for part in [reply, *reply["user_expressions"].values()]]
        if "MemoryError" in errors:
            raise Stopped("memory limit")
        if "SystemExit" in errors or any(p["source"] == "ask_exit" for p in reply["payload"]):
            raise Stopped("kernel exited")
        return output, reply

    def run(self, code: str) -> Outcome:
        """Run one cell."""
        output, reply = self._execute(code)
        if reply["status"] == "ok":
            return Outcome(output)
        error = f"{reply.get('ename')}: {reply.get('evalue')}".removesuffix(": ")
        return Outcome(output, error[:MOST_OUTPUT])

    def value(self, name: str, arguments: bytes | None = None) -> Any:
        """A variable of the student's. Only JSON comes back, so none of their code runs here."""
        _, reply = self._execute("", it=f"__import__('_grader').answer({name}, {arguments!r})")
        try:
            text = reply["user_expressions"]["it"]["data"]["text/plain"]
            return json.loads(ast.literal_eval(text[:MOST_ANSWER]))
        except (KeyError, ValueError, TypeError, SyntaxError, RecursionError):
            raise NoAnswer(name) from None

    def function(self, name: str) -> Callable[..., Any]:
        """A stand-in that calls the student's function in the kernel."""
        return lambda *args, **kwargs: self.value(name, pickle.dumps((args, kwargs)))


def _environment(home: str) -> dict[str, str]:
    """What a kernel needs, without the tokens and passwords that a shell may hold."""
    return {name: os.environ[name] for name in PASSED_ON if name in os.environ} | {
        "HOME": home,
        "TMPDIR": home,
        "JPY_PARENT_PID": str(os.getpid()),  # the kernel ends if the grader is killed
        "MPLBACKEND": "Agg",
        "MPLCONFIGDIR": matplotlib.get_cachedir(),  # or every kernel would list the fonts anew
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",
    }
