"""Fit a short series to evenly spaced samples: a polynomial plus terms Tᵖ a sin(phase + rate t).

Terms are added greedily at the peaks of the residual's spectrum. After each batch, all rates and
amplitudes are refined together, and terms that no longer earn their place are dropped.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.fft import next_fast_len, rfft
from scipy.linalg import cho_factor, cho_solve

Floats = NDArray[np.float64]

DAYS_A_CENTURY = 36525
# Rates are kept to 2⁻³⁰ turn a day, which a large term holds exactly.
# Here that is in radians a century.
RATE_STEP = 2 * np.pi * DAYS_A_CENTURY / 2**30
HIGHEST_POWER = 2
MOST_ROWS = 12000
MOST_ROUNDS = 200
# Slower terms than this, in radians a century, are the polynomial's business.
SLOWEST_RATE = 2.0
# The cost of an amplitude, relative to the RMS residual. Without it, near rates pair up into
# huge cancelling terms, which narrow floats cannot hold and truncation cannot split.
AMPLITUDE_COST = 0.002


@dataclass(frozen=True)
class Series:
    """Term i is T^powers[i] × (sines[i] sin(rates[i] T) + cosines[i] cos(rates[i] T)).

    T is in centuries. `coefficients` is the polynomial, lowest power first, then sines, cosines.
    """

    degree: int
    powers: NDArray[np.int64]
    rates: Floats
    coefficients: Floats

    def parts(self) -> list[Floats]:
        """The polynomial, the sines and the cosines."""
        return np.split(self.coefficients, [self.degree + 1, self.degree + 1 + len(self.rates)])

    def amplitudes(self) -> Floats:
        return np.hypot(*self.parts()[1:])

    def design(self, centuries: Floats) -> Floats:
        polynomial = np.vander(centuries, self.degree + 1, increasing=True)
        return np.hstack([polynomial, *waves(centuries, self.powers, self.rates)])

    def at(self, centuries: Floats) -> Floats:
        pieces = np.array_split(centuries, len(centuries) // 2000 + 1)
        return np.concatenate([self.design(piece) @ self.coefficients for piece in pieces])

    def term(self, i: int, centuries: Floats) -> Floats:
        _, sines, cosines = self.parts()
        with_sine, with_cosine = waves(centuries, self.powers[[i]], self.rates[[i]])
        return sines[i] * with_sine[:, 0] + cosines[i] * with_cosine[:, 0]

    def only(self, kept: NDArray[np.bool_]) -> "Series":
        polynomial, sines, cosines = self.parts()
        coefficients = np.concatenate([polynomial, sines[kept], cosines[kept]])
        return Series(self.degree, self.powers[kept], self.rates[kept], coefficients)

    def plus(self, power: int, rate: float, sine: float, cosine: float) -> "Series":
        polynomial, sines, cosines = self.parts()
        coefficients = np.concatenate([polynomial, sines, [sine], cosines, [cosine]])
        powers, rates = np.append(self.powers, power), np.append(self.rates, rate)
        return Series(self.degree, powers, rates, coefficients)


def waves(centuries: Floats, powers: NDArray[np.int64], rates: Floats) -> tuple[Floats, Floats]:
    envelopes = np.vander(centuries, HIGHEST_POWER + 1, increasing=True)[:, powers]
    angles = np.outer(centuries, rates)
    return envelopes * np.sin(angles), envelopes * np.cos(angles)


class _Problem:
    """Weighted least squares on a subset of the samples, with a cost on amplitudes."""

    def __init__(self, centuries: Floats, values: Floats) -> None:
        # Chebyshev's weight favours the ends, where plain least squares has its worst errors.
        across = np.linspace(-1, 1, len(centuries))
        self.density = (1.002 - across**2) ** -0.5
        chance = np.minimum(1, MOST_ROWS * self.density / self.density.sum())
        rows = np.random.default_rng(0).random(len(centuries)) < chance
        weights = (self.density / chance)[rows]
        self.scales = np.sqrt(weights / weights.sum())[:, None]
        self.centuries, self.values = centuries[rows], values[rows] * self.scales[:, 0]

    def linearised(self, series: Series) -> tuple[Floats, Floats, Floats]:
        """The design matrix, the residual and the ridge that stands for the amplitudes' cost."""
        design = series.design(self.centuries) * self.scales
        residual = self.values - design @ series.coefficients
        rms, sizes = np.linalg.norm(residual), series.amplitudes()
        sizes = np.concatenate([abs(series.parts()[0]), sizes, sizes])
        return design, residual, AMPLITUDE_COST * rms / (sizes + rms)

    def solved(self, series: Series) -> Series:
        """The series with the best coefficients for its rates."""
        design, _, ridge = self.linearised(series)
        best = np.linalg.solve(design.T @ design + np.diag(ridge), design.T @ self.values)
        return Series(series.degree, series.powers, series.rates, best)

    def refined(self, series: Series) -> Series:
        """One Levenberg–Marquardt step on rates and coefficients together."""
        design, residual, ridge = self.linearised(series)
        _, sines, cosines = series.parts()
        with_sine, with_cosine = np.split(design[:, series.degree + 1 :], 2, axis=1)
        slopes = (with_cosine * sines - with_sine * cosines) * self.centuries[:, None]
        jacobian, held = np.hstack([design, slopes]), np.zeros(len(sines))
        normal = jacobian.T @ jacobian + np.diag(np.append(ridge, held))
        downhill = jacobian.T @ residual - np.append(ridge * series.coefficients, held)
        cost = residual @ residual + ridge @ series.coefficients**2
        for damping in (1, 30, 1000, 30000):
            brake = np.append(0 * ridge, held + 0.01 * damping * (residual @ residual))
            step = np.linalg.solve(normal + np.diag(brake), downhill)[len(ridge) :]
            rates = np.maximum(series.rates + step, SLOWEST_RATE)
            rates = np.round(rates / RATE_STEP) * RATE_STEP
            moved = Series(series.degree, series.powers, rates, series.coefficients)
            design = moved.design(self.centuries) * self.scales
            best = np.linalg.solve(design.T @ design + np.diag(ridge), design.T @ self.values)
            if np.sum((self.values - design @ best) ** 2) + ridge @ best**2 < cost:
                return Series(series.degree, series.powers, rates, best)
        return series

    def extended(
        self, series: Series, candidates: list[tuple[int, float]], most: int
    ) -> tuple[Series, float]:
        """The series with the best few candidates, and the least that one of them gained."""
        design, residual, ridge = self.linearised(series)
        powers, rates = (np.array(column) for column in zip(*candidates, strict=True))
        columns = np.hstack(waves(self.centuries, powers, rates)) * self.scales
        # A candidate is worth only what the terms so far cannot imitate.
        overlap = design.T @ columns
        imitation = cho_solve(cho_factor(design.T @ design + np.diag(ridge)), overlap)
        gram = columns.T @ columns - overlap.T @ imitation + AMPLITUDE_COST * np.eye(len(overlap.T))
        pull = columns.T @ residual
        pairs = np.arange(len(pull)).reshape(2, -1).T
        gains: list[float] = []
        while len(gains) < most:
            blocks = gram[pairs[:, :, None], pairs[:, None, :]]
            fits = np.linalg.solve(blocks, pull[pairs][:, :, None])[:, :, 0]
            worth = np.sum(fits * pull[pairs], axis=1)
            best = int(np.argmax(worth))
            if gains and worth[best] < gains[0] / 10:
                break
            gains.append(worth[best])
            series = series.plus(powers[best], rates[best], *fits[best])
            taken = gram[:, pairs[best]]
            pull = pull - taken @ fits[best]
            gram = gram - taken @ np.linalg.solve(blocks[best], taken.T)
            gram[pairs[best], pairs[best]] = 1
        return self.solved(series), min(gains)

    def pruned(self, series: Series, least_gain: float) -> Series:
        """The series without the terms that the others can replace at a smaller loss."""
        while len(series.rates) > 1:
            design, _, ridge = self.linearised(series)
            inverse = np.linalg.inv(design.T @ design + np.diag(ridge))
            pairs = series.degree + 1 + np.arange(2 * len(series.rates)).reshape(2, -1).T
            own = series.coefficients[pairs]
            blocks = inverse[pairs[:, :, None], pairs[:, None, :]]
            losses = np.sum(own * np.linalg.solve(blocks, own[:, :, None])[:, :, 0], axis=1)
            if losses.min() > least_gain:
                break
            series = self.solved(series.only(losses > losses.min()))
        return series


def _peaks(centuries: Floats, residual: Floats, count: int) -> list[tuple[int, float]]:
    """(power, rate) at the highest peaks of the residual's spectrum, for each power of T."""
    length = next_fast_len(8 * len(centuries), real=True) or 0
    spacing = 2 * np.pi / (length * (centuries[1] - centuries[0]))
    found: list[tuple[int, float]] = []
    for power in range(HIGHEST_POWER + 1):
        height = abs(np.asarray(rfft(residual * centuries**power, length)))
        tops = np.flatnonzero((height[1:-1] > height[:-2]) & (height[1:-1] > height[2:])) + 1
        tops = tops[np.argsort(-height[tops], kind="stable")][: count if power else 2 * count]
        found += [(power, max(top * spacing, SLOWEST_RATE)) for top in tops]
    return found


def fit_series(centuries: Floats, values: Floats, degree: int, budget: float) -> Series:
    """A short series whose worst error at the samples is within the budget."""
    problem = _Problem(centuries, values)
    polynomial = np.polynomial.polynomial.polyfit(centuries, values, degree).astype(float)
    series = Series(degree, np.zeros(0, np.int64), np.zeros(0), polynomial)
    for _ in range(MOST_ROUNDS):
        residual = values - series.at(centuries)
        excess = abs(residual).max() / budget
        if excess <= 1:
            return series
        # Batches shrink near the goal, so as not to overshoot it.
        batch = 2 + int(len(series.rates) * min(0.2, (excess - 1) / 4))
        candidates = _peaks(centuries, residual * problem.density, batch + 10)
        largest = np.argsort(-series.amplitudes(), kind="stable")[:30]
        candidates += [
            (int(series.powers[i]) + 1, float(series.rates[i]))
            for i in largest
            if series.powers[i] < HIGHEST_POWER
        ]
        series, least_gain = problem.extended(series, candidates, batch)
        series = problem.refined(problem.refined(series))
        rms = np.linalg.norm(problem.linearised(series)[1])
        series = problem.pruned(series, min(least_gain / 2, float(rms**2) / 20))
    raise RuntimeError(f"no series within {budget} after {MOST_ROUNDS} rounds")
