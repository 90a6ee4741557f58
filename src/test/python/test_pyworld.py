import inspect

import numpy as np
import pytest

import sonant
import sonant.pyworld as pw
from voices import decibels, level, pitch_of, vowel

FS = 16000
X = vowel()
T = np.arange(101) * 0.005
F0 = np.full(101, 200.0)
#: Its level rises by 40 dB a second, so an envelope shows when it was measured.
SWELL = vowel(seconds=1) * 10 ** (2 * (np.arange(FS) / FS - 1))


def test_the_signatures_are_pyworlds():
    def arguments(function):
        parameters = inspect.signature(function).parameters.values()
        return ", ".join(p.name + ("" if p.default is p.empty else f"={p.default}") for p in parameters)

    functions = inspect.getmembers(pw, inspect.isfunction)
    assert {name: arguments(function) for name, function in functions if not name.startswith("_")} == {
        "dio": "x, fs, f0_floor=71.0, f0_ceil=800.0, channels_in_octave=2.0, frame_period=5.0, "
        "speed=1, allowed_range=0.1",
        "harvest": "x, fs, f0_floor=71.0, f0_ceil=800.0, frame_period=5.0",
        "stonemask": "x, f0, temporal_positions, fs",
        "cheaptrick": "x, f0, temporal_positions, fs, q1=-0.15, f0_floor=71.0, fft_size=None",
        "d4c": "x, f0, temporal_positions, fs, threshold=0.85, fft_size=None",
        "wav2world": "x, fs, fft_size=None, frame_period=5.0",
        "synthesize": "f0, spectrogram, aperiodicity, fs, frame_period=5.0",
        "code_spectral_envelope": "spectrogram, fs, number_of_dimensions",
        "decode_spectral_envelope": "coded_spectral_envelope, fs, fft_size",
        "code_aperiodicity": "aperiodicity, fs",
        "decode_aperiodicity": "coded_aperiodicity, fs, fft_size",
        "get_cheaptrick_fft_size": "fs, f0_floor=71.0",
        "get_cheaptrick_f0_floor": "fs, fft_size",
        "get_num_aperiodicities": "fs",
    }


def test_sizes_are_worlds():
    rates = (8000, 16000, 22050, 24000, 44100, 48000, 96000)
    assert [pw.get_cheaptrick_fft_size(fs) for fs in rates] == [512, 1024, 1024, 1024, 2048, 2048, 4096]
    assert [pw.get_num_aperiodicities(fs) for fs in rates] == [0, 1, 2, 3, 5, 5, 5]
    assert pw.get_cheaptrick_f0_floor(48000, 2048) == pytest.approx(70.4156, abs=1e-4)


@pytest.mark.parametrize("fs, period", [(16000, 5), (22050, 256 / 22.05), (44100, 512 / 44.1), (8000, 12.5)])
def test_a_round_trip_has_pyworlds_shapes_and_keeps_the_voice(fs, period):
    x = vowel(fs=fs, seconds=round(43 * period * fs / 1000) / fs)
    f0, sp, ap = pw.wav2world(x, fs, frame_period=period)
    y = pw.synthesize(f0, sp, ap, fs, period)
    frames = int(1000 * len(x) / fs / period) + 1
    assert f0.shape == (frames,) and sp.shape == ap.shape == (frames, pw.get_cheaptrick_fft_size(fs) // 2 + 1)
    assert len(y) == int(frames * period * fs / 1000)
    for array in (f0, sp, ap, y):
        assert array.dtype == np.float64 and array.flags.c_contiguous and array.flags.writeable
    assert pitch_of(y, fs) == pytest.approx(200, rel=0.02)
    assert decibels(np.mean(y**2) / np.mean(x**2)) == pytest.approx(0, abs=1)


@pytest.mark.parametrize("x", [np.zeros(4000), np.full(1, 0.5), X[:79], X[:200].astype(np.float32), 32768 * X[::-1]])
def test_awkward_sounds_give_finite_arrays(x):
    f0, sp, ap = pw.wav2world(x, FS)
    assert len(f0) == len(sp) == len(x) // 80 + 1 and sp.min() > 0 and 0 < ap.min() <= ap.max() <= 1
    assert np.isfinite(pw.synthesize(f0, sp, ap, FS)).all()
    assert np.isfinite(pw.code_spectral_envelope(sp, FS, 24)).all()


def test_stonemask_refines_a_rough_f0_and_keeps_the_callers_voicing():
    rough = np.r_[np.zeros(30), np.full(30, 188.0), np.full(41, 400.0)]
    refined = pw.stonemask(X, rough, T, FS)
    assert refined == pytest.approx(np.r_[np.zeros(30), np.full(30, 200), np.full(41, 400)], rel=1e-3)
    f0, t = pw.dio(X, FS)
    assert np.array_equal(pw.stonemask(X, f0, t, FS), f0)
    assert pw.stonemask(vowel(210), f0, t, FS)[50] == pytest.approx(210, rel=1e-3)


@pytest.mark.parametrize(
    "times",
    [
        np.arange(0.1, 0.9, 0.005),
        np.arange(0.1025, 0.9, 1 / 86).astype(np.float32),
        np.array([0.8, 0.2, 0.2, 0.3333, 0.61]),
        np.array([0.7]),
        np.delete(np.arange(20, 180), np.s_[30:90]) * 0.005,
        np.round(np.arange(9, 77) * 256 / 22050, 3),
    ],
)
def test_an_envelope_is_measured_at_any_times(times):
    sp = pw.cheaptrick(SWELL, np.full(len(times), 200), times, FS)
    assert decibels(sp[:, 50:400].mean(axis=1) / level(200)) == pytest.approx(40 * (times - 1), abs=0.3)


def test_frames_outside_the_sound_are_silent_and_f0_sets_their_number():
    times = np.arange(-20, 150) * 0.005
    sp = pw.cheaptrick(X, np.full(160, 200), times, FS)
    assert len(sp) == 160 and decibels(sp[[0, -1], 100] / sp[70, 100]).max() < -40


@pytest.mark.parametrize("hz, fft_size", [(40, None), (80, 256)])
def test_an_f0_under_the_floor_is_still_voiced(hz, fft_size):
    x = vowel(hz, amplitude=0.002)
    sp = pw.cheaptrick(x, np.full(101, hz), T, FS, fft_size=fft_size)
    ap = pw.d4c(x, np.full(101, hz), T, FS, fft_size=fft_size)
    assert sp.shape == ap.shape == (101, (fft_size or 1024) // 2 + 1)
    assert decibels(sp[50, 10:-10] / level(hz, amplitude=0.002)) == pytest.approx(0, abs=1)
    assert np.median(ap[50]) < 0.1


def test_a_low_floor_enlarges_the_envelope_but_not_aperiodicity():
    assert pw.cheaptrick(X, F0, T, FS, f0_floor=40).shape == (101, 1025)
    assert pw.d4c(X, F0, T, FS).shape == (101, 513)


def test_unvoiced_frames_are_all_noise():
    ap = pw.d4c(X, np.where(T < 0.25, 200, np.nan), T, FS)
    assert ap[20].max() < 0.5 and (ap[50:] == 1 - 1e-12).all()


def test_a_models_rough_output_is_synthesised():
    _, sp, ap = pw.wav2world(X, FS)
    silent = pw.synthesize(np.zeros(101), sp, np.ones_like(ap), FS)
    assert np.array_equal(pw.synthesize(np.resize([1.0, -3.0], 101), np.asfortranarray(sp), ap + 1.0, FS), silent)


def test_the_codecs_keep_smooth_spectra():
    hz = np.linspace(0, 12000, 513)
    sp = np.tile(10 ** (-3 - hz / 6000), (3, 1))
    coded = pw.code_spectral_envelope(sp, 24000, 60)
    assert coded.shape == (3, 60) and coded.dtype == np.float64
    assert decibels(pw.decode_spectral_envelope(coded, 24000, 1024) / sp)[:, 5:-5] == pytest.approx(0, abs=0.5)
    ap = np.tile(10 ** ((hz / 200 - 60) / 20), (3, 1))
    bands = pw.code_aperiodicity(ap, 24000)
    assert bands == pytest.approx(np.tile([-45, -30, -15], (3, 1)), abs=0.01)
    assert pw.decode_aperiodicity(bands, 24000, 1024) == pytest.approx(ap, rel=1e-3)


@pytest.mark.parametrize(
    "named, function, arguments",
    [
        ("x has shape", pw.dio, (np.c_[X, X], FS)),
        ("x holds int16", pw.harvest, (X.astype(np.int16), FS)),
        ("x is empty", pw.wav2world, (X[:0], FS)),
        ("fs", pw.dio, (X, 0)),
        ("f0_floor", pw.dio, (X, FS, 900)),
        ("frame_period", pw.harvest, (X, FS, 71, 800, 0.005)),
        (r"f0\[0\]", pw.d4c, (X, 50 * F0, T, FS)),
        ("temporal_positions", pw.stonemask, (X, F0, T[:5], FS)),
        ("temporal_positions", pw.cheaptrick, (X, F0, 1000 * T, FS)),
        ("fft_size", pw.d4c, (X, F0, T, FS, 0.85, 1000)),
        ("spectrogram", pw.synthesize, (F0, np.full((101, 513), -20), np.ones((101, 513)), FS)),
        ("aperiodicity", pw.synthesize, (F0, np.ones((101, 513)), np.full((101, 513), -20), FS)),
        ("aperiodicity", pw.synthesize, (F0, np.ones((101, 513)), np.ones((101, 5)), FS)),
        ("f0 has 100", pw.synthesize, (F0[1:], np.ones((101, 513)), np.ones((101, 513)), FS)),
        ("coded_aperiodicity", pw.decode_aperiodicity, (np.zeros((3, 4)), FS, 1024)),
        ("x reaches", pw.wav2world, (X * 1e20, FS)),
        ("number_of_dimensions", pw.code_spectral_envelope, (np.ones((3, 513)), FS, 0)),
    ],
)
def test_a_wrong_argument_is_named(named, function, arguments):
    with pytest.raises(ValueError, match=named):
        function(*arguments)


def breathy(fs):
    """Periodic only under 1.5 kHz, with much noise there too, and with digital silence before it."""
    t = np.arange(fs) / fs
    x = sum(0.03 / k * np.sin(2 * np.pi * 150 * k * t) for k in range(1, 10))
    return np.concatenate([np.zeros(fs), x + 0.012 * np.random.default_rng(1).standard_normal(fs)])


@pytest.mark.parametrize("fs", [16000, 24000, 48000])
def test_the_recipe_of_nnsvs_keeps_every_voiced_frame(fs):
    x = breathy(fs)
    f0, times = pw.harvest(x, fs)
    sp, ap = pw.cheaptrick(x, f0, times, fs), pw.d4c(x, f0, times, fs, threshold=0.15)
    voiced, size = ap[:, 0] < 0.5, 2 * (sp.shape[1] - 1)
    assert np.array_equal(voiced, f0 > 0) and voiced.sum() > 180
    frames = np.arange(len(f0))
    joined = np.stack([np.interp(frames, frames[voiced], column[voiced]) for column in ap.T], axis=1)
    mgc, bap = pw.code_spectral_envelope(sp, fs, 60), pw.code_aperiodicity(joined, fs)
    assert -1 < bap.mean(axis=1).max() < -0.5  # WORLD's decoder makes noise of a frame above that.

    decoded = pw.decode_aperiodicity(bap.astype(np.float32), fs, size)
    assert (decoded[:, 0] < 0.5).all() and decoded.max() < 1
    y = pw.synthesize(f0, pw.decode_spectral_envelope(mgc, fs, size), decoded, fs)
    assert pitch_of(y[fs + fs // 4:], fs) == pytest.approx(150, rel=0.02)


def test_stored_bap_keeps_the_voicing():
    analysis = sonant.analyze(breathy(FS), FS, features="f0,bap")
    assert np.array_equal(pw.decode_aperiodicity(analysis.bap, FS, 1024)[:, 0] < 0.5, analysis.f0 > 0)


def test_silence_negative_f0_and_the_version_are_as_in_pyworld():
    assert np.allclose(np.log10(pw.cheaptrick(np.zeros(8000), 0 * F0, T, FS)), -16, atol=0.5)
    for function in (pw.cheaptrick, pw.d4c, pw.stonemask):
        assert np.array_equal(function(X, -F0, T, FS), function(X, 0 * F0, T, FS))
    assert pw.__version__.startswith("0.3.") and sonant.__version__
