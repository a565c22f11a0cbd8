"""Holds the executable and starts it. It is apart from `curvecast`, so that the command does not wait for pandas."""

from __future__ import annotations

import os
import signal
import sys

_NAME = "Curvecast.Cli.exe" if sys.platform == "win32" else "Curvecast.Cli"


def command() -> list[str]:
    """The words that start the tool: the one that CURVECAST_TOOL names, or else the wheel's own."""
    path = os.environ.get("CURVECAST_TOOL") or os.path.join(os.path.dirname(__file__), "bin", _NAME)
    if not os.path.isfile(path):
        raise FileNotFoundError(
            f"There is no Curvecast tool at {path}. Install the wheel, or set CURVECAST_TOOL to a build of the tool.")
    return ["dotnet", path] if path.endswith(".dll") else [path]


def main() -> None:
    """The `curvecast` command."""
    words = command() + sys.argv[1:]
    if sys.platform != "win32":
        os.execvp(words[0], words)

    # Windows cannot replace a process. The tool gets Ctrl-C itself, and must be waited for.
    import subprocess
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(words))
