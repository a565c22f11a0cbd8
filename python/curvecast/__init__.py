"""Forecasts day-ahead electricity auctions, and reconciles forecasts of any cumulative curve.

Each function runs the `curvecast` command of its name. Its keywords are that command's flags with underscores, and an
input is a path, a data frame, or a list of these. `progress=False` silences the progress lines.
"""

from ._commands import backtest, classes, compare, download, forecast, reconcile
from ._process import CurvecastError, CurvecastWarning, InputError
from ._run import Run

__all__ = [
    "CurvecastError", "CurvecastWarning", "InputError", "Run",
    "backtest", "classes", "compare", "download", "forecast", "reconcile",
]
