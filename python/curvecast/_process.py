"""Runs the tool, and turns what it says into progress, warnings and errors."""

from __future__ import annotations

import contextlib
import inspect
import os
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO

from curvecast_tool import command

from . import _arguments

_BAD_INPUT = 2
_SECONDS_TO_STOP = 5
_SCRATCH = "curvecast-call-"


class CurvecastError(RuntimeError):
    """The tool could not finish."""


class InputError(CurvecastError, ValueError):
    """An input or a keyword is at fault. The message is the tool's, and names the cause and the fix."""


class CurvecastWarning(UserWarning):
    """Something that the tool guessed, skipped or doubts."""


def call(words: list[str], keywords: Mapping[str, Any]) -> str:
    """Runs a command, and returns its standard output."""
    keywords = dict(keywords)
    messages = _Messages(shows_progress=keywords.pop("progress", True))
    with tempfile.TemporaryDirectory(prefix=_SCRATCH) as scratch:
        folder = Path(scratch)
        arguments = [*command(), *words, *_arguments.flags(keywords, folder)]

        # Files rather than pipes: they never fill up, and on Windows a notebook cannot interrupt the reading of a pipe.
        output, log = folder / "output", folder / "log"
        with _started(arguments, output, log) as process, log.open("rb") as lines, contextlib.closing(messages):
            for line in _follow(process, lines):
                messages.take(without_scratch(line))

        if process.returncode != 0:
            kind = InputError if process.returncode == _BAD_INPUT else CurvecastError
            raise kind(messages.error(process.returncode))
        return output.read_text(encoding="utf-8")


def without_scratch(message: str) -> str:
    """Calls a frame by its keyword, as in ahead.csv, and not by a folder that is gone."""
    prefix = re.escape(os.path.join(tempfile.gettempdir(), _SCRATCH))
    return re.sub(prefix + r"\w+[/\\]", "", message)


@contextlib.contextmanager
def _started(arguments: list[str], output: Path, log: Path) -> Iterator[subprocess.Popen[bytes]]:
    """The running tool, which never outlives the block, as on Ctrl-C."""
    # Otherwise a runtime that is stopped leaves its debugging sockets among the temporary files.
    environment = {"DOTNET_EnableDiagnostics": "0", **os.environ}
    with output.open("wb") as stdout, log.open("wb") as stderr:
        process = subprocess.Popen(arguments, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, env=environment)
    try:
        yield process
    finally:
        try:
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_TO_STOP)
        finally:
            process.kill()
            process.wait()


def _follow(process: subprocess.Popen[bytes], log: BinaryIO) -> Iterator[str]:
    """The log's lines, as they are written."""
    unfinished = b""
    while process.returncode is None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.1)
        ending = b"" if process.returncode is None else b"\n"
        *lines, unfinished = (unfinished + log.read() + ending).split(b"\n")
        yield from (line.decode("utf-8", errors="replace").rstrip() for line in lines if line.strip())


class _Messages:
    """Sorts the lines of the tool's standard error."""

    def __init__(self, shows_progress: bool) -> None:
        self._stream = sys.stderr if shows_progress else None
        self._redraws = "ipykernel" in sys.modules or (self._stream is not None and self._stream.isatty())
        self._width_drawn = 0
        self._errors: list[str] = []
        self._last = ""

    def take(self, line: str) -> None:
        if line.startswith("error: ") or self._errors:
            if not line.startswith("Add --help"):
                self._errors.append(line.removeprefix("error: "))
        elif line.startswith("warning: "):
            self.close()
            warnings.warn(line.removeprefix("warning: "), CurvecastWarning, stacklevel=_caller_level())
        elif self._redraws and re.match(r" *\d+% ", line):
            self._show("\r" + line.ljust(self._width_drawn))
            self._width_drawn = len(line)
        elif not line.startswith(("Results are in ", "Wrote ")):
            self.close()
            self._show(line + "\n")
            self._last = line

    def error(self, status: int) -> str:
        return "\n".join(self._errors) or f"The tool ended with status {status}. {self._last}".strip()

    def close(self) -> None:
        """Ends the line of progress."""
        if self._width_drawn:
            self._show("\n")
            self._width_drawn = 0

    def _show(self, text: str) -> None:
        if self._stream is not None:
            print(text, end="", file=self._stream, flush=True)


def _caller_level() -> int:
    """How far up the stack the user's own code is."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
