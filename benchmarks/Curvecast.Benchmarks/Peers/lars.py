"""Usage: python3 lars.py STEPS FILE...  Prints each fit's seconds and forecast."""

import sys
import time
import warnings

import numpy as np
from sklearn.linear_model import lars_path


def fit_file(path: str, steps: int) -> tuple[float, float]:
    numbers = np.fromfile(path)
    rows, width = int(numbers[0]), int(numbers[1])
    response = numbers[2:2 + rows]
    columns = numbers[2 + rows:].reshape(width, rows + 1).T
    started = time.perf_counter()
    deviations = columns[:rows].std(axis=0)
    scaled = (columns - columns[:rows].mean(axis=0)) / np.where(deviations > 0, deviations, 1)
    x, y = scaled[:rows], response - response.mean()
    smallest = 0.01 * np.abs(x.T @ y).max() / rows
    _, _, coefficients = lars_path(x, y, method="lasso", alpha_min=smallest, max_iter=steps)
    used = coefficients.any(axis=1)
    rss = ((y[:, None] - x[:, used] @ coefficients[used]) ** 2).sum(axis=0)
    best = np.argmin(rows * np.log(rss / rows) + (coefficients != 0).sum(axis=0) * np.log(rows))
    return time.perf_counter() - started, response.mean() + scaled[rows] @ coefficients[:, best]


warnings.simplefilter("ignore")
for name in sys.argv[2:]:
    print(*fit_file(name, int(sys.argv[1])))
