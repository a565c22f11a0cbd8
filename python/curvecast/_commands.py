"""A function for each command."""

from __future__ import annotations

import datetime
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Union

import pandas as pd

from . import _frames, _run
from ._process import InputError, call
from ._run import PathLike, Run

Day = Union[str, datetime.date]
Table = Union[PathLike, pd.DataFrame, pd.Series]
Tables = Union[Table, Sequence[Table]]


def forecast(
    curves: Tables,
    *,
    day: Day | None = None,
    prices: Tables | None = None,
    ahead: Tables | None = None,
    past: Tables | None = None,
    out: PathLike | None = None,
    **flags: Any,
) -> Run:
    """Forecasts one day, by default the one after the last curve. Without `out`, the results' folder is temporary."""
    return _run.start("forecast", out, dict(flags, curves=curves, day=day, prices=prices, ahead=ahead, past=past))


def backtest(
    curves: Tables,
    *,
    start: Day | None = None,
    end: Day | None = None,
    prices: Tables | None = None,
    ahead: Tables | None = None,
    past: Tables | None = None,
    out: PathLike | None = None,
    **flags: Any,
) -> Run:
    """Forecasts and scores every day from `start` to `end`. With `out`, the same call resumes a stopped run."""
    inputs = dict(curves=curves, prices=prices, ahead=ahead, past=past)
    return _run.start("backtest", out, {**flags, **inputs, **_days(start, end)})


def classes(curves: Tables, *, start: Day | None = None, out: PathLike | None = None, **flags: Any) -> pd.DataFrame:
    """Every auction's volumes by price class, for a model of your own that forecasts from `start`."""
    with tempfile.TemporaryDirectory(prefix="curvecast-classes-") as scratch:
        path = Path(scratch, "classes.csv") if out is None else Path(out)
        call(["classes"], dict(flags, curves=curves, out=path, **_days(start, None)))
        return _frames.read_result(path.read_text(encoding="utf-8"))


def reconcile(
    forecasts: Table,
    *,
    method: str | None = None,
    residuals: Table | None = None,
    history: Table | None = None,
    out: PathLike | None = None,
    **flags: Any,
) -> pd.DataFrame:
    """Makes forecasts of a curve's levels and increments agree. A frame keeps its shape, its index and its labels."""
    keywords = dict(flags, forecasts=forecasts, method=method, residuals=residuals, history=history, out=out)
    printed = call(["reconcile"], keywords)
    text = printed if out is None else Path(out).read_text(encoding="utf-8")
    if isinstance(forecasts, pd.DataFrame):
        return _frames.read_like(text, forecasts, repeats=int(flags.get("samples") or 1))
    return _frames.read(text)


def compare(
    forecasts: Table,
    actuals: Table,
    *,
    methods: str | Sequence[str] | None = None,
    residuals: Table | None = None,
    history: Table | None = None,
    **flags: Any,
) -> pd.DataFrame:
    """Ranks the reconciliation methods against actual values, best first."""
    keywords = dict(flags, forecasts=forecasts, actuals=actuals, methods=methods, residuals=residuals, history=history)
    return _frames.read_result(call(["compare"], keywords))


def download(source: str, *, out: PathLike, start: Day | None = None, end: Day | None = None, **flags: Any) -> Path:
    """Fetches the files that the folder lacks, and returns it. Days that stay missing raise a `CurvecastError`."""
    if source.startswith(("-", "@")):
        raise InputError(f"There is no source '{source}'. Give one such as jepx.")
    call(["download", source], dict(flags, out=out, **_days(start, end)))
    return Path(out)


def _days(start: Day | None, end: Day | None) -> dict[str, Day]:
    """Python keeps the word `from` for itself, so the flags have other names, beside `from_` and `to`."""
    return {flag: day for flag, day in [("from", start), ("to", end)] if day is not None}
