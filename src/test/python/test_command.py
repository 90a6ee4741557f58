"""The command through each launcher of this platform, with what differs between platforms."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import sonant
from sonant import _java

WINDOWS = sys.platform == "win32"
only_windows = pytest.mark.skipif(not WINDOWS, reason="other systems have no such rule")
FS = 16000
VOICE = (np.arange(FS // 2) % 80 / 200 - 0.2).astype("<f4")


@pytest.fixture(params=["python", "script"])
def launcher(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sonant.write("voice.wav", (VOICE, FS), bits="float")
    if request.param == "python":
        return [sys.executable, "-m", "sonant"]
    script = _java.home() / "bin" / "sonant"
    return [f"{script}.cmd"] if WINDOWS else ["bash", str(script)]


def run(launcher, *words, given=b""):
    return subprocess.run([*launcher, *words], input=given, capture_output=True, timeout=120)


def test_names_outside_the_code_page_and_long_paths_work(launcher, tmp_path):
    shutil.copy("voice.wav", "é声 x.wav")
    deep = str(tmp_path.joinpath(*["a long name" * 8] * 4))
    done = run(launcher, "analyze", "é声 x.wav", str(tmp_path / "voice.wav"), "-o", deep, "--features", "f0,mcep,bap")
    assert done.returncode == 0, done.stderr
    assert b"short run" in done.stderr and b"WARNING" not in done.stderr
    assert abs(np.median(sonant.load(os.path.join(deep, "é声 x.json")).f0) - 200) < 1


def test_pipes_carry_every_byte(launcher):
    with open("voice.wav", "rb") as file:
        piped = run(launcher, "shift", "-", "-o", "-", "--pitch", "1.2", "--bits", "float", given=file.read())
    assert piped.stdout[-4 * len(VOICE):] == sonant.shift(VOICE, FS, pitch=1.2).samples.astype("<f4").tobytes()


def test_a_wrong_call_has_its_status(launcher):
    assert run(launcher, "analyze", "voice.wav").returncode == 2


@only_windows
def test_wildcards_are_expanded(launcher):
    shutil.copy("voice.wav", "声.WAV")
    assert run(launcher, "analyze", "*.wav", "-o", "out").returncode == 0
    assert os.path.exists("out/声.json") and os.path.exists("out/voice.json")


@only_windows
def test_a_file_that_is_held_open_is_named_and_kept(launcher):
    shutil.copy("voice.wav", "held.wav")
    with open("held.wav", "rb") as held, open("voice.wav", "rb") as voice:
        done = run(launcher, "shift", "voice.wav", "-o", "held.wav")
        assert held.read() == voice.read()
    assert done.returncode == 1 and b"held.wav: cannot be written: it is open in another program" in done.stderr
    assert sorted(os.listdir()) == ["held.wav", "voice.wav"]


@only_windows
def test_forbidden_stems_and_those_that_differ_in_case_fail_alone(launcher):
    shutil.copy("voice.wav", "other.wav")
    with open("wav.scp", "w") as file:
        file.write("aux voice.wav\na:b voice.wav\nTake voice.wav\ntake other.wav\ngood voice.wav\n")
    done = run(launcher, "analyze", "wav.scp", "-o", "out")
    assert done.returncode == 1
    assert done.stderr.count(b"cannot name a file on Windows") == 2 and done.stderr.count(b"the same stem") == 2
    with open("out/good.json") as file:
        assert json.load(file)["frames"] == 101


def test_ctrl_c_leaves_no_unfinished_file(tmp_path):
    sonant.write(tmp_path / "long.wav", (np.tile(VOICE, 400), FS))
    out = tmp_path / "out"
    command = [sys.executable, "-m", "sonant", "analyze", tmp_path / "long.wav", "-o", out, "--method", "multi-frame"]
    flags = subprocess.CREATE_NEW_CONSOLE if WINDOWS else 0
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, creationflags=flags) as process:
        while not list(out.glob("*.part")):
            assert process.poll() is None
            time.sleep(0.02)
        if WINDOWS:
            # Only a process in the same console can send it.
            send = "k.FreeConsole(); k.AttachConsole(%d); "
            send += "k.SetConsoleCtrlHandler(0, 1); k.GenerateConsoleCtrlEvent(0, 0)"
            subprocess.run([sys.executable, "-c", "import ctypes; k = ctypes.windll.kernel32; " + send % process.pid])
        else:
            process.send_signal(signal.SIGINT)
        assert b"stopped" in process.communicate(timeout=60)[1]
    assert process.returncode == 130
    assert not list(out.glob("*.part")) and not list(out.glob("*.json"))
