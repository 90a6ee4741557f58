import csv
import inspect
import itertools
import json
import pickle
import re
import subprocess
import sys

import numpy as np
import pytest

import sonant
from voices import decibels, level, pitch_of, vowel

FS = 16000
X = vowel().astype(np.float32)


def command(*words):
    line = [sys.executable, "-m", "sonant", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, check=True)


@pytest.fixture
def wav(tmp_path):
    path = tmp_path / "声 one.wav"
    sonant.write(path, X, FS, bits="float")
    return path


def test_analysis_has_the_true_f0_and_level():
    analysis = sonant.analyze(X, FS)
    assert analysis.f0.shape == (101,) and analysis.envelope.shape == (101, 513)
    assert analysis.f0[10:-10] == pytest.approx(200, rel=1e-3)
    assert decibels(analysis.envelope[50, 30:450] / level(200)) == pytest.approx(0, abs=1)
    assert analysis.times[-1] == 0.5
    assert np.array_equal(pickle.loads(pickle.dumps(analysis)).f0, analysis.f0)
    with pytest.raises(AttributeError, match="features"):
        analysis.mcep


def test_arrays_paths_and_the_command_agree(wav, tmp_path):
    command("analyze", wav, "-o", tmp_path, "--features", "f0,range,mcep", "--hop-samples", 100, "--mcep-order", 12)
    options = dict(features=["f0", "range", "mcep"], hop_samples=np.int64(100), mcep_order=12)
    saved = sonant.load(wav.with_suffix(".json"))
    for analysis in (saved, sonant.analyze(wav, **options), sonant.analyze((X, FS), **options)):
        assert list(analysis) == ["f0", "envelope-min", "envelope-max", "mcep"]
        for name in analysis:
            assert np.array_equal(analysis[name], np.load(wav.with_suffix(f".{name}.npy")))
    assert saved.mcep_alpha == json.loads(wav.with_suffix(".json").read_text())["mcep_alpha"]
    assert sonant.analyze_corpus(wav, tmp_path, **options) == (0, 1, {})


def test_the_table_has_a_row_for_each_labelled_interval(wav, tmp_path):
    sonant.analyze_corpus(wav, tmp_path, features="f0,hnr")
    end = len(X) / FS
    grid = f'"ooTextFile" "TextGrid" 0 {end} <exists> 1 "IntervalTier" "v" 0 {end} 2 0 0.1 "" 0.1 {end} "a"'
    csv = tmp_path / "table.csv"
    assert "is missing" in sonant.table(tmp_path, csv, textgrids=tmp_path).failures[wav.stem]
    (tmp_path / f"{wav.stem}.TextGrid").write_text(grid)
    assert sonant.table(tmp_path, csv, textgrids=tmp_path, tier="v") == (1, {})
    assert csv.read_text("utf-8-sig").splitlines()[1].startswith(f'"{wav.name}","a",0.1,')


@pytest.mark.parametrize("name", ["analyze", "spectrogram", "shift", "cross", "synth", "table"])
def test_every_flag_of_a_command_is_a_keyword(name, tmp_path):
    flags = set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", command(name, "--help").stdout, re.MULTILINE))
    keywords = {flag.replace("-", "_") for flag in flags} - {"output", "list", "debug", "help"}
    function, *arguments = {
        "analyze": (sonant.analyze_corpus, [], tmp_path),
        "spectrogram": (sonant.spectrogram, X, FS),
        "shift": (sonant.shift_corpus, [], tmp_path),
        "cross": (sonant.cross, X, X, FS),
        "synth": (sonant.synthesize, sonant.analyze(X, FS, features="f0,envelope,aperiodicity")),
        "table": (sonant.table, tmp_path, tmp_path / "table.csv"),
    }[name]
    assert len(keywords) >= 2
    # The sample format belongs to write(), and two switches take any value.
    # Of the others, a known keyword gets as far as its value.
    for keyword in keywords - set(inspect.signature(function).parameters) - {"bits", "force", "sync"}:
        with pytest.raises(ValueError) as refusal:
            function(*arguments, **{keyword: [[]]})
        assert "there is no option" not in str(refusal.value)
    with pytest.raises(ValueError, match="there is no option unknown"):
        function(*arguments, unknown=1)


def test_a_corpus_is_shifted_measured_and_tabulated(wav, tmp_path):
    copies, results = tmp_path / "copies", tmp_path / "results"
    assert sonant.shift_corpus(wav, copies, copies=2, pitch_range=(1.5, 1.5), format="flac") == (1, 0, {})
    assert sonant.analyze_corpus(copies, results, features="f0,formants,energy", sync=True) == (2, 0, {})
    saved = sonant.load(next(results.glob("*.json")))
    assert (saved.formants.shape, saved.energy.shape) == ((101, 4), (101,))
    assert sonant.table(results, tmp_path / "table.csv").rows == 2
    with open(tmp_path / "table.csv", encoding="utf-8-sig") as table:
        assert [float(row["f0_median"]) for row in csv.DictReader(table)] == pytest.approx([300, 300], rel=0.01)


@pytest.mark.parametrize("unit, value, unvoiced", [("log", np.log(220), -1e10), ("midi", 57, np.nan)])
def test_f0_may_be_in_another_unit(unit, value, unvoiced, tmp_path):
    values = np.r_[np.full(60, value), np.full(41, unvoiced)]
    np.save(tmp_path / "f0.npy", values)
    for f0 in (values, (np.arange(101) / 200, values), tmp_path / "f0.npy"):
        assert sonant.analyze(X, FS, f0=f0, f0_unit=unit).f0 == pytest.approx(np.repeat([220, 0], [60, 41]))


def test_any_layout_of_samples_gives_the_same_result():
    whole = np.round(X * 32768).astype(np.int16)
    x = whole / 32768
    expected = sonant.analyze(x, FS).envelope
    frozen = np.frombuffer(x.tobytes())
    stereo = np.asfortranarray(np.stack([x, x], axis=1))
    for same in (whole, whole.astype(np.int32) << 16, x.astype(">f8"), np.repeat(x, 2)[::2], frozen, stereo, list(x)):
        assert np.array_equal(sonant.analyze(same, float(FS)).envelope, expected)


def test_f0_may_be_given_in_any_form(tmp_path):
    first = sonant.analyze(X, FS, hop_ms=10)
    np.save(tmp_path / "f0.npy", first.f0)
    for f0 in (first, first.f0, (first.times, first.f0), np.c_[first.times, first.f0], tmp_path / "f0.npy"):
        assert np.array_equal(sonant.analyze(X, FS, hop_ms=10, f0=f0).envelope, first.envelope)


def test_shift_changes_pitch_and_time(wav):
    y, fs = sonant.shift(X, FS, pitch=1.25, time=2)
    assert (len(y), fs, pitch_of(y, fs)) == (16000, FS, pytest.approx(250, rel=0.02))
    y, _ = sonant.shift(wav, pitch_curve=([0, 0.24, 0.26], [0.8, 0.8, 1.6]))
    assert (pitch_of(y[:3500], FS), pitch_of(y[4500:], FS)) == pytest.approx((160, 320), rel=0.02)


def test_shift_follows_a_melody_and_a_time_map():
    y, _ = sonant.shift(X, FS, melody=(np.array([0.0]), np.array([300.0])), time_map=np.array([[0.25, 0.5]]))
    assert (len(y), pitch_of(y, FS)) == (12000, pytest.approx(300, rel=0.02))


def test_shift_can_keep_the_channels():
    y, _ = sonant.shift(np.c_[X, 0.5 * X], FS, pitch=1.25, keep_channels=True)
    assert y.shape == (len(X), 2) and pitch_of(y[:, 1], FS) == pytest.approx(250, rel=0.02)
    assert y[:, 1] == pytest.approx(0.5 * y[:, 0], abs=1e-3)


def test_cross_has_the_voices_duration_and_the_carriers_rate_and_channels():
    carrier = np.random.default_rng(1).normal(0, 0.1, (9000, 2))
    y, fs = sonant.cross(X, (carrier, 22050), FS, condition="c", level=-30)
    assert (y.shape, fs) == ((11025, 2), 22050)
    assert decibels(np.mean(y**2)) == pytest.approx(-30, abs=0.1)


def test_spectrogram_is_the_direct_transform():
    result = sonant.spectrogram(X, FS, f0=([0], [200]), start=0.25, end=0.26, stride=40, group_delay=True)
    window = np.exp(-np.arange(-80, 81) ** 2 / (2 * (80 / 3) ** 2))
    direct = np.abs(np.fft.rfft(window * X[4040 - 80:4040 + 81], 1024)) ** 2 / np.sum(window**2)
    assert result.power.shape == result.group_delay.shape == (4, 513) and result.times[1] == 4040 / FS
    assert result.power[1] == pytest.approx(direct, abs=1e-3 * direct.max())


@pytest.mark.parametrize("features", ["f0,envelope,aperiodicity", "f0,mcep,aperiodicity", "f0,mcep,bap"])
def test_edited_features_are_synthesised(features):
    analysis = sonant.analyze(X, FS, features=features)
    analysis.f0 = analysis.f0 * 1.25
    y, fs = sonant.synthesize(analysis)
    assert (len(y), pitch_of(y, fs)) == (len(X), pytest.approx(250, rel=0.02))
    assert decibels(np.mean(y**2) / np.mean(X**2)) == pytest.approx(0, abs=1.5)
    assert len(sonant.synthesize(sonant.Analysis(analysis.arrays, FS, mcep_alpha=0.41), time=2).samples) == 16160


def test_resampling_keeps_a_sine():
    y, fs = sonant.resample(np.sin(np.arange(8000) * 0.1), 8000, rate=16000)
    assert y[1000:-1000] == pytest.approx(np.sin(np.arange(16000) * 0.05)[1000:-1000], abs=1e-4)


def test_map_keeps_the_order_and_takes_clips_as_it_needs_them():
    clips = ((vowel(150 + 10 * i, 0.5 if i % 2 else 0.2), FS) for i in itertools.count())
    results = itertools.islice(sonant.map(sonant.analyze, clips, features="f0"), 12)
    assert [round(float(np.median(result.f0))) for result in results] == list(range(150, 270, 10))


def test_map_raises_at_the_clips_turn():
    results = sonant.map(sonant.analyze, [(X, FS), (X, 5), (X, FS)])
    assert next(results).frames == 101
    with pytest.raises(ValueError, match="fs"):
        next(results)


def test_a_warning_is_pythons_and_points_to_the_caller():
    with pytest.warns(sonant.SonantWarning, match="outside the range") as caught:
        analysis = sonant.analyze(X, FS, f0=np.full(101, 200), f0_max=150)
    assert [warning.filename for warning in caught] == [__file__] and len(analysis.warnings) == 1


@pytest.mark.parametrize(
    "named, x, fs, options",
    [
        (r"x\[1\] is nan", [0, np.nan], FS, {}),
        ("x reaches 1e.20", [0, -1e20], FS, {}),
        (r"x\[0\] is 1e\+300", [1e300], FS, {}),
        ("x is empty", [], FS, {}),
        pytest.param("x is /dev/stdin", "/dev/stdin", None, {}, marks=pytest.mark.skipif("os.name == 'nt'")),
        ("x is None", None, FS, {}),
        ("x is an array of complex", X * 1j, FS, {}),
        ("x holds int64", np.zeros(800, np.int64), FS, {}),
        ("x has shape.*transpose", np.stack([X, X]), FS, {}),
        ("x has shape", X.reshape(2, 2, -1), FS, {}),
        ("rate, fs", X, None, {"rate": FS}),
        ("fs is 16", X, 16, {}),
        ("fs is '16000'", X, "16000", {}),
        ("hop_ms is nan", X, FS, {"hop_ms": np.nan}),
        ("hop_ms", X, FS, {"hop_ms": -1}),
        ('fft_size is "big"', X, FS, {"fft_size": "big"}),
        ("method is .*sdce-mfa", X, FS, {"method": "world"}),
        ("keep f0_max under", X, FS, {"f0_max": 9000}),
        ("f0 has 7 values", X, FS, {"f0": np.full(7, 100)}),
        ("threads", X, FS, {"threads": 0}),
        ("backend is", X, FS, {"backend": "tpu"}),
    ],
)
def test_a_wrong_argument_is_named_and_the_worker_lives_on(named, x, fs, options):
    worker = sonant._worker.current()
    with pytest.raises(ValueError, match=named):
        sonant.analyze(x, fs, **options)
    assert sonant.backend() and sonant._worker.current() is worker


def test_a_missing_or_bad_file_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="gone.wav"):
        sonant.analyze(tmp_path / "gone.wav")
    (tmp_path / "empty.wav").touch()
    with pytest.raises(sonant.InputError, match="empty.wav"):
        sonant.shift(tmp_path / "empty.wav")


def test_two_points_that_could_be_columns_get_a_warning():
    clear = sonant.shift(X, FS, pitch_curve={"seconds": [0, 1], "ratios": [3, 2]})
    with pytest.warns(sonant.SonantWarning, match="two points or two columns"):
        assert np.array_equal(sonant.shift(X, FS, pitch_curve=((0, 1), (3, 2))).samples, clear.samples)
    assert np.array_equal(sonant.shift(X, FS, pitch_curve=np.array([[0, 3], [1, 2]])).samples, clear.samples)
