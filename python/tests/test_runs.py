import gc
import html
import subprocess

import pandas as pd
import pytest

import curvecast
from curvecast_tool import command


def test_a_forecast_has_times_in_the_markets_zone(manual):
    final = manual.run.prices.query("method == 'final'")

    assert list(final.start) == list(pd.date_range("2024-05-16", periods=24, freq="60min", tz="Europe/Berlin"))
    assert str(final.start.dt.tz) == "Europe/Berlin"
    assert (final.day == pd.Timestamp("2024-05-16")).all()
    assert [final[name].dtype.kind for name in ["period", "price", "actual_price", "crossed"]] == ["i", "f", "f", "b"]
    assert manual.interval[0.05].mean() < final.price.mean() < manual.interval[0.95].mean()


def test_more_supply_lowers_the_price(manual):
    assert list(manual.impact.price_before) == list(manual.run.prices.query("method == 'final'").price)
    assert (manual.impact.price < manual.impact.price_before).all()


def test_a_store_keeps_to_its_limits(manual):
    assert manual.plan.megawatts.abs().max() == pytest.approx(50)
    assert 0 < manual.plan.charge.max() <= 200
    assert manual.plan.day.dtype.kind == "M"


def test_a_frame_in_another_zone_gives_the_commands_results(manual, tmp_path):
    flags = "--curves curves.csv --ahead ahead.csv --time-zone Europe/Berlin --from 2024-05-09 --to 2024-05-15"
    words = [*command(), "backtest", *flags.split(), "--calibration-days", "0", "--out", str(tmp_path)]
    subprocess.run(words, cwd=manual.folder, check=True, capture_output=True)

    pd.testing.assert_frame_equal(manual.study.prices, curvecast.Run(tmp_path).prices, check_exact=True)
    errors = manual.study.scores.query("target == 'price'").set_index("method").mae
    assert errors["final"] < 0.7 * errors["naive"]
    assert manual.study.quantiles.empty and manual.study.quantiles.day.dtype.kind == "M"


def test_the_runs_warnings_were_python_warnings_of_the_callers_line(manual):
    issued = [warning for warning in manual.caught if warning.category is curvecast.CurvecastWarning]

    assert manual.run.warnings
    assert set(manual.run.warnings) <= {str(warning.message) for warning in issued}
    assert {warning.filename for warning in issued} == {"<string>"}


def test_a_run_displays_its_report_and_can_be_saved(manual, tmp_path):
    saved = manual.run.save(tmp_path / "copy")
    saved.close()

    page = saved._repr_html_().split('srcdoc="')[1].split('"')[0]
    assert html.unescape(page) == manual.run.report.read_text(encoding="utf-8")
    with pytest.raises(curvecast.InputError, match="Choose from .*impacts"):
        saved.table("scores")


def test_a_temporary_folder_lasts_as_long_as_its_run(stand_in, scratch):
    stand_in("open(sys.argv[-1].removeprefix('--out=') + '/run.json', 'w').write('{}')")
    run = curvecast.forecast(pd.DataFrame({"day": [1]}))
    assert list(scratch.iterdir()) == [run.folder]

    del run
    gc.collect()
    with curvecast.forecast("curves"):
        pass
    assert not list(scratch.iterdir())
