"""The results of a forecast or a backtest."""

from __future__ import annotations

import html
import json
import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Union

import pandas as pd

from . import _frames
from ._process import InputError, call, without_scratch

PathLike = Union[str, "os.PathLike[str]"]
Bids = Union[tuple[float, float], Sequence[tuple[float, float]]]


class Run:
    """A run folder, whose tables are read when first asked for. In a notebook it displays its report."""

    def __init__(self, folder: PathLike) -> None:
        """Opens the folder of an earlier run, from Python or from the command line."""
        self.folder = Path(folder).absolute()
        if not (self.folder / "run.json").is_file():
            raise InputError(f"{folder} has no run.json. Give the folder of a forecast or a backtest.")
        self._manifest = json.loads((self.folder / "run.json").read_text(encoding="utf-8"))
        self._remove: weakref.finalize | None = None

    @property
    def warnings(self) -> list[str]:
        """Every warning of the run, gravest first."""
        return [without_scratch(warning) for warning in self._manifest["warnings"]]

    @property
    def report(self) -> Path:
        """The report, which opens in any browser."""
        return self.folder / "report.html"

    @cached_property
    def prices(self) -> pd.DataFrame:
        """Each method's price in each period. The forecast to use is that of the method `final`."""
        return self.table("prices")

    @cached_property
    def quantiles(self) -> pd.DataFrame:
        """The quantiles of each period's price."""
        return self.table("quantiles")

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A backtest's errors."""
        return self.table("scores")

    def table(self, name: str) -> pd.DataFrame:
        """Any result file, such as `curves`, `impacts` or `significance`. A backtest's curves need pyarrow."""
        paths = {path.stem: path for path in self.folder.iterdir() if path.suffix in (".csv", ".parquet")}
        if name not in paths:
            raise InputError(f"This run has no table '{name}'. Choose from {', '.join(sorted(paths))}.")
        if paths[name].suffix == ".parquet":
            return pd.read_parquet(paths[name]).astype({"day": "datetime64[ns]"})
        return _frames.read_result(paths[name].read_text(encoding="utf-8"), self._manifest["inputs"]["time_zone"])

    def whatif(self, *, sell: Bids | None = None, buy: Bids | None = None, **flags: Any) -> pd.DataFrame:
        """The prices with further bids, each given as (MW, price)."""
        return _frames.read_result(call(["whatif", str(self.folder)], dict(flags, sell=sell, buy=buy)))

    def storage(self, *, power: float, energy: float, **flags: Any) -> pd.DataFrame:
        """The plan of a store of this many MW and MWh."""
        return _frames.read_result(call(["storage", str(self.folder)], dict(flags, power=power, energy=energy)))

    def save(self, folder: PathLike) -> Run:
        """Copies the run to a new folder, and opens the copy."""
        return Run(shutil.copytree(self.folder, folder))

    def close(self) -> None:
        """Removes the folder now if it is a temporary one, which otherwise goes when this object does."""
        if self._remove is not None:
            self._remove()

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"curvecast.Run({str(self.folder)!r})"

    def _repr_html_(self) -> str:
        # A frame of its own keeps the report's styles and scripts apart from the notebook's.
        page = html.escape(self.report.read_text(encoding="utf-8"))
        style = "width: 100%; height: 800px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def start(command: str, out: PathLike | None, keywords: Mapping[str, Any]) -> Run:
    """Runs a command into a folder, or else into a temporary one that lasts as long as the result."""
    folder = tempfile.mkdtemp(prefix="curvecast-run-") if out is None else out
    try:
        call([command], dict(keywords, out=folder))
        run = Run(folder)
    except BaseException:
        if out is None:
            _remove(folder, os.getpid())
        raise
    if out is None:
        run._remove = weakref.finalize(run, _remove, folder, os.getpid())
    return run


def _remove(folder: PathLike, owner: int) -> None:
    # A forked worker has a copy of the run, but the folder is its parent's.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
