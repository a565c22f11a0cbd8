"""Prints each day's profit of a price taker's schedule beside HiGHS's mixed-integer optimum at the same prices.

Usage: optimum.py SCHEDULE PERIOD_MINUTES POWER ENERGY EFFICIENCY CYCLE_COST START_CHARGE END_CHARGE
"""
import sys

import numpy as np
import pandas as pd
from scipy.optimize import Bounds, LinearConstraint, milp

minutes, power, energy, efficiency, cycle_cost, start, end = map(float, sys.argv[2:])
hours = minutes / 60


def optimum(prices):
    """The variables are the purchases, the sales, and whether each period may sell."""
    n = len(prices)
    one, none, so_far = np.eye(n), np.zeros((n, n)), hours * np.tri(n)
    least, most = np.zeros(n), np.full(n, energy)
    least[-1] = most[-1] = end
    result = milp(
        hours * np.concatenate([prices, cycle_cost - prices, np.zeros(n)]),
        integrality=np.repeat([0, 0, 1], n),
        bounds=Bounds(0, np.repeat([power, power, 1], n)),
        constraints=[
            LinearConstraint(np.hstack([efficiency * so_far, -so_far, none]), least - start, most - start),
            LinearConstraint(np.hstack([one, none, power * one]), ub=power),
            LinearConstraint(np.hstack([none, one, -power * one]), ub=0),
        ],
        options={"mip_rel_gap": 1e-7},
    )
    assert result.success, result.message
    return -result.fun


print("day,profit,optimum")
for day, rows in pd.read_csv(sys.argv[1]).groupby("day"):
    profit = hours * (rows.megawatts * rows.price - cycle_cost * rows.megawatts.clip(lower=0)).sum()
    print(f"{day},{profit},{optimum(rows.price.to_numpy())}")
