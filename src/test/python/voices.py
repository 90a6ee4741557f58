"""Synthetic sound whose F0 and envelope are known."""

import numpy as np


def vowel(hz=200.0, seconds=0.5, fs=16000, amplitude=0.01):
    """Equal harmonics up to half the rate. `hz` is a number, or F0 at every sample."""
    hz = np.broadcast_to(hz, round(seconds * fs))
    phase = 2 * np.pi * (np.cumsum(hz) - hz[0]) / fs
    return sum(amplitude * np.cos(k * phase + 0.3 * k * k) for k in range(1, int(0.499 * fs / hz.max()) + 1))


def level(hz, fs=16000, amplitude=0.01):
    """The envelope of `vowel`, on WORLD's scale."""
    return amplitude**2 * fs / (4 * hz)


def decibels(power):
    return 10 * np.log10(power)


def pitch_of(x, fs):
    """By the strongest lag of the autocorrelation, for F0 from 100 to 500 Hz."""
    lags = np.arange(fs // 500, fs // 100)
    strength = np.array([x[lag:] @ x[:-lag] for lag in lags])
    return fs / lags[np.argmax(strength)]
