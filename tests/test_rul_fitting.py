"""The fit to records of fractures. All the records are synthetic."""

import math
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from rcfatigue_lib import _paths, rul, sn
from rcfatigue_lib.rul import _records, fitting
from rcfatigue_lib.rul._likelihood import Parameters, log_likelihood
from rcfatigue_lib.worksheet import stored_scores

TRUTH = Parameters(intercept=13.5, slope=-3, scatter=0.35, correlation=0.3, burst_probability=0.2)


def series(beams, seed, *, truth=TRUTH, bars=8, most=6, stop=1e7):
    rows = []
    for beam, stress in enumerate(np.geomspace(100, 400, beams)):
        lives = sn.Curve(*truth[:3]).life(stress * bars / (bars - np.arange(bars)))
        (cycles,) = rul.fracture_cycles(
            lives, truth.scatter, samples=1, seed=1000 * seed + beam,
            correlation=truth.correlation, burst_probability=truth.burst_probability,
        )  # fmt: skip
        seen = cycles[cycles < stop][:most].round()
        rows += [(beam, bars, stress, count, False) for count in seen]
        rows += [(beam, bars, stress, stop, True)] * (seen.size < most)
    return pd.DataFrame(rows, columns=["beam", "bars", "stress_range", "cycles", "runout"])


def one_beam(waits, bars=5):
    """At 200 MPa. The last wait ends in no fracture."""
    counts = np.array([bars]), np.array([200.0]), np.array([len(waits) - 1])
    return _records.Records(*counts, np.array([waits], dtype=float))


def lives_of(truth, bars=5):
    return sn.Curve(*truth[:3]).life(200 * bars / (bars - np.arange(bars)))


@pytest.fixture(scope="module")
def small():
    return series(8, seed=1)


@pytest.fixture(scope="module")
def fit(small):
    return rul.fit_fractures(small)


@pytest.mark.slow
def test_known_values_are_recovered_from_ties_and_runouts():
    records = series(150, seed=2)
    unbroken = records.groupby("beam")["runout"].all()
    assert 0 < unbroken.sum() < records["runout"].sum()
    assert records.duplicated(["beam", "cycles"]).any()
    fit = rul.fit_fractures(records)
    assert fit.curve.life(200) == pytest.approx(lives_of(TRUTH)[0], rel=0.12)
    errors = fit.to_frame()["estimate"].to_numpy() - TRUTH
    assert (np.abs(errors[1:]) < [0.3, 0.04, 0.12, 0.05]).all()


@pytest.mark.parametrize("correlation", [0.0, 0.4, 0.98])
def test_the_likelihood_is_that_of_order_statistics(correlation):
    truth = TRUTH._replace(correlation=correlation, burst_probability=0.0)
    waits, lives = np.array([2e6, 1e5, 2e5]), lives_of(truth)[:3]
    damage = np.cumsum(waits / lives)

    def given(batch):
        spread = math.log(10) * truth.scatter
        median = math.exp(spread * math.sqrt(correlation) * batch)
        bar = stats.lognorm(spread * math.sqrt(1 - correlation), scale=median)
        two_break = 5 * 4 * np.prod(bar.pdf(damage[:2]) / lives[:2])
        return stats.norm.pdf(batch) * two_break * bar.sf(damage[2]) ** 3

    expected, _ = integrate.fixed_quad(np.vectorize(given), -5, 4, n=160)
    assert log_likelihood(one_beam(waits), truth) == pytest.approx(math.log(expected), abs=1e-3)


@pytest.mark.parametrize("wait", [30, 3e4, 3e5])
def test_the_likelihood_and_the_forecast_agree_on_the_next_fracture(wait):
    truth, past = TRUTH._replace(correlation=0.7), [9e5, 0, 4000]
    quiet, at_once = (log_likelihood(one_beam([*past, end]), truth) for end in (wait, 0))
    ahead = rul.remaining_cycles(
        lives_of(truth), truth.scatter, age=sum(past), broken_at=np.cumsum(past),
        correlation=0.7, burst_probability=0.2, samples=40_000, seed=1,
    )  # fmt: skip
    assert (ahead[:, 0] > wait).mean() == pytest.approx(math.exp(quiet - at_once), abs=0.008)


@pytest.mark.parametrize("wait", [0, 50, 2e5])
def test_the_chance_of_a_fracture_is_the_fall_in_the_chance_of_none(wait):
    def chance(*waits):
        return math.exp(log_likelihood(one_beam([9e5, *waits]), TRUTH))

    start = max(wait - 0.5, 0)
    assert chance(wait, 0) == pytest.approx(chance(start) - chance(start + 1), rel=1e-3, abs=0)


@pytest.mark.slow
def test_an_interval_ends_where_the_likelihood_has_fallen_by_its_share(small, fit):
    limits = fit.confidence_intervals(0.9)
    assert (limits["lower"] <= limits["estimate"]).all()
    assert (limits["estimate"] < limits["upper"]).all()
    # The burst probability is almost independent of the rest, so its profile is nearly a slice.
    best = Parameters(*limits["estimate"])
    for end in limits.loc["burst_probability", ["lower", "upper"]]:
        height = log_likelihood(_records.checked(small), best._replace(burst_probability=end))
        assert 2 * (fit.log_likelihood - height) == pytest.approx(stats.chi2.ppf(0.9, 1), abs=0.1)


def test_records_with_no_bursts_give_a_probability_of_zero():
    records = series(8, seed=3, truth=TRUTH._replace(burst_probability=0.0))
    free, held = rul.fit_fractures(records), rul.fit_fractures(records, bursts=False)
    assert free.burst_probability < 0.05 and held.burst_probability == 0
    assert 0 <= free.log_likelihood - held.log_likelihood + 1e-4 < 1.92


def test_a_beam_that_ran_on_lengthens_the_curve(small, fit):
    unbroken = pd.DataFrame([["new", 8, 100, 1e8, True]], columns=small.columns)
    assert rul.fit_fractures(pd.concat([small, unbroken])).curve.life(100) > fit.curve.life(100)


def test_row_order_has_no_effect_and_the_table_is_left_alone(small, fit):
    shuffled = small.sample(frac=1, random_state=1)
    before = shuffled.copy()
    assert rul.fit_fractures(shuffled).to_frame().equals(fit.to_frame())
    assert shuffled.equals(before)


def test_the_fit_gives_the_lives_of_each_stage(fit):
    assert fit.median_lives(150, 3) == pytest.approx(fit.curve.life([150, 225, 450]))
    assert "8 beams" in repr(fit)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda t: t.assign(cycles=np.ceil(t["cycles"] / 1e4) * 1e4), "multiple of 10,000 cycles"),
        (lambda t: pd.concat([t, t[t["beam"] == 6]]), "every fracture of beam 6"),
        (lambda t: pd.concat([t, t.groupby("beam").head(2)]), "repeat another row"),
    ],
)
def test_rounded_counts_and_copied_rows_are_doubted(small, spoil, message):
    with pytest.warns(UserWarning, match=message):
        _records.checked(spoil(small[~small["runout"]].assign(bars=35)))


def test_waits_in_place_of_counts_are_doubted(small):
    broke = small[~small["runout"]]
    waits = broke.groupby("beam")["cycles"].diff().fillna(broke["cycles"]) + 1
    with pytest.warns(UserWarning, match="from the start of the test"):
        _records.checked(broke.assign(cycles=waits))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda t: t.to_dict(), "must be a DataFrame"),
        (lambda t: t.drop(columns="bars"), "lacks bars"),
        (lambda t: t.iloc[:0], "no rows"),
        (lambda t: pd.concat([t, t]), "every row .* more than once"),
        (lambda t: t.assign(beam=t["beam"].where(t.index != 4)), "beam is empty in row 4"),
        (lambda t: t.assign(cycles=-t["cycles"]), "cycles must be greater than zero"),
        (lambda t: t.assign(cycles=t["cycles"].astype(str)), "cycles must be"),
        (lambda t: t.assign(cycles=t["cycles"] / 1e6), "not thousands or millions"),
        (lambda t: t.assign(stress_range=t["stress_range"] * 1e6), "must be in MPa"),
        (lambda t: t.assign(stress_range=t["stress_range"] + t.index), "before any bar broke"),
        (lambda t: t.assign(stress_range=200), "only one stress range"),
        (lambda t: t.assign(stress_range=4e4 / t["stress_range"]), "rising curve"),
        (lambda t: t.assign(bars=7.5), "whole number"),
        (lambda t: t[~t["runout"]].assign(bars=2), "but only 2 bars"),
        (lambda t: t.assign(runout="no"), "runout must hold True or False"),
        (lambda t: t.rename(columns={"runout": "Run-out"}), "count as fractures"),
        (lambda t: t.assign(runout=True), "runout rows"),
        (lambda t: t.assign(runout=t["runout"] | (t.index == len(t) - 6)), "after its runout"),
        (lambda t: t[t["beam"] > 5], "too few beams"),
        (lambda t: t.groupby("beam").head(1), "too few fractures after"),
    ],
)
def test_bad_records_are_refused(small, spoil, message):
    with pytest.raises(ValueError, match=message):
        rul.fit_fractures(spoil(small))


def test_a_search_that_stalls_gives_no_number(small, monkeypatch):
    def stall(function, start, **_):
        return SimpleNamespace(x=start, fun=function(start), jac=np.ones(len(start)))

    monkeypatch.setattr(fitting.scipy.optimize, "minimize", stall)
    with pytest.raises(RuntimeError, match="did not converge"):
        rul.fit_fractures(small)


def test_the_chapter_says_what_the_stored_scores_do():
    """Its prose has these figures written out, so a change of score must change it too."""
    real = stored_scores()["fractures"]
    plain, bursts, simple = (real["models"][key] for key in ("no_bursts", "bursts", "exponential"))
    start, last = bursts["first_break"], bursts["last_break_from_new"]
    strands = real["first_breaks"]["curves"]["strand in plastic duct"]
    assert start["simulated_before_earliest"] == 0
    chapter = _paths.SOURCES / "notebooks/remaining-life/6_checking_a_forecast.py"
    prose = " ".join(chapter.read_text("utf-8").replace("\n#", " ").split())
    for phrase in (
        f"That is {plain['before_1_percent']} breaks",
        f"{bursts['before_5_percent']} breaks came before the 5%",
        f"wins in {10 - simple['beams_scored_worse_than_bursts']} of the 10",
        f"{last['least_ratio']:.2f} to {last['greatest_ratio']:.2f} times",
        f"beam {start['earliest_beam']} came at {start['least_ratio']:.2f} of",
        f"any of the {real['simulated_beams']:,} simulated",
        f"about {real['added_runout']['million_cycles']:g} million",
        "{:,g} to {:,g} times too soon".format(*strands["times_early_at_low_range"]),
        f"Two beams had {plain['before_1_percent_in_worst_two_beams']} of",
        f"the library's 5.3 and 1.8 | {bursts['before_1_percent']} |",
    ):
        assert phrase in prose
    assert simple["pinball_loss"] < bursts["pinball_loss"]
