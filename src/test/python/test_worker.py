import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import sonant
from sonant import _java, _worker
from voices import vowel

FS = 16000
only_linux = pytest.mark.skipif(sys.platform != "linux", reason="it uses /proc, signals, locales or a shell")
#: Minutes of work, so it can only end by being stopped.
ENDLESS = dict(x=np.tile(vowel(100), 600), fs=FS, method="dap", order_factor=3, features="mcep", hop_ms=0.5)


def f0_and_worker(hz):
    return round(float(np.median(sonant.analyze(vowel(hz), FS, features="f0").f0))), _worker.current().process.pid


def python(code, **variables):
    return subprocess.Popen(
        [sys.executable, "-c", "import os, sonant, time\n" + code],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env={**os.environ, **variables},
    )


def status(pid):
    """The fields of /proc/PID/stat from the state on; an ended process reads as a zombie."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z"]


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_idle(pid):
    before = status(pid)[11]
    time.sleep(0.3)
    return status(pid)[11] == before


def during_the_call(action):
    worker = _worker.current()

    def wait_and_act():
        eventually(lambda: worker._waiting)
        time.sleep(0.3)
        action()

    threading.Thread(target=wait_and_act).start()
    return worker.process.pid


def test_threads_share_one_worker_and_get_their_own_results():
    with ThreadPoolExecutor(16) as pool:
        pitches, workers = zip(*pool.map(f0_and_worker, range(100, 420, 5)))
    assert list(pitches) == list(range(100, 420, 5)) and len(set(workers)) == 1


def test_each_call_gets_only_its_own_warnings(tmp_path):
    def warnings_of(number):
        sound = {"samples": np.full((1, 9), 2 if number % 2 else 0.5, "f4"), "fs": FS}
        return len(_worker.call_quietly("write", path=tmp_path / f"{number}.wav", format="pcm_16", sound=sound)[1])

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(warnings_of, range(40))) == [0, 1] * 20


@only_linux
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_each_process_has_its_own_worker_which_ends_with_it(start):
    _, own = f0_and_worker(100)
    with multiprocessing.get_context(start).Pool(2) as pool:
        pitches, workers = zip(*pool.map(f0_and_worker, [110, 220, 330, 440]))
    assert pitches == (110, 220, 330, 440) and own not in workers
    assert f0_and_worker(120) == (120, own)
    eventually(lambda: all(status(pid)[0] == "Z" for pid in workers))


@only_linux
@pytest.mark.parametrize("mapped", [False, True])
def test_ctrl_c_cancels_the_work_and_keeps_the_worker(mapped):
    pid = during_the_call(lambda: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        list((sonant.map if mapped else map)(lambda _: sonant.analyze(**ENDLESS), range(9)))
    eventually(lambda: is_idle(pid))
    assert f0_and_worker(150) == (150, pid)


def test_a_worker_that_dies_is_reported_and_replaced():
    pid = during_the_call(_worker.current().process.kill)
    with pytest.raises(sonant.WorkerError, match="died .(signal 9|exit status 1)"):
        sonant.analyze(**ENDLESS)
    pitch, new = f0_and_worker(150)
    assert pitch == 150 and new != pid


@only_linux
def test_no_worker_outlives_a_killed_parent_whose_child_lives_on():
    code = """
sonant.backend()
if child := os.fork():
    print(child, sonant._worker.current().process.pid, flush=True)
time.sleep(60)
"""
    with python(code, PYTHONWARNINGS="ignore") as parent:
        child, worker = map(int, parent.stdout.readline().split())
        parent.kill()
        try:
            eventually(lambda: status(worker)[0] == "Z")
        finally:
            os.kill(child, signal.SIGKILL)


@only_linux
def test_ctrl_c_ends_a_script_without_unfinished_files(tmp_path):
    sonant.write(tmp_path / "long.wav", ENDLESS["x"], FS)
    out = tmp_path / "out"
    with python(f"sonant.analyze_corpus('{tmp_path}/long.wav', '{out}', method='dap', hop_ms=2)") as script:
        eventually(lambda: list(out.glob("*.part")))
        script.send_signal(signal.SIGINT)
        assert script.communicate()[0].endswith("KeyboardInterrupt\n")
    assert not list(out.glob("*long*")) and not list(out.glob("*.part"))


def test_nothing_is_printed_and_too_much_sound_is_a_memory_error():
    code = """
import numpy
try:
    sonant.analyze(numpy.zeros(30_000_000, "f4"), 16000)
except MemoryError:
    print(sonant.analyze(numpy.zeros(800), 16000).frames)
"""
    with python(code, JAVA_TOOL_OPTIONS="-Xmx64m -verbose:gc -XX:+PrintCommandLineFlags", PYTHONDEVMODE="1") as process:
        assert process.communicate()[0] == "11\n"


@only_linux
@pytest.mark.skipif((_java.home() / "runtime").exists(), reason="this package has its own Java")
def test_without_a_usable_java_the_message_says_what_to_install(monkeypatch, tmp_path):
    sonant.close()
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(sonant.WorkerError, match="not on the PATH; install Java 17"):
        sonant.backend()
    (tmp_path / "java").write_text("#!/bin/sh\necho UnsupportedClassVersionError >&2; exit 1")
    (tmp_path / "java").chmod(0o755)
    with pytest.raises(sonant.WorkerError, match="UnsupportedClassVersionError.*install Java 17"):
        sonant.backend()


@only_linux
def test_the_memory_of_a_large_call_is_given_back():
    sonant.analyze(np.zeros(FS * 900, np.float32), FS, features="envelope,aperiodicity", f0=[[0, 0], [900, 0]])
    pid = _worker.current().process.pid
    eventually(lambda: int(status(pid)[21]) * os.sysconf("SC_PAGESIZE") < 700 << 20)


def test_a_heap_that_is_too_small_is_named():
    code = "try: sonant.analyze([0.0] * 2_000_000, 8000, hop_ms=4)\nexcept Exception as e: print(e)"
    said = python(code, SONANT_JAVA_OPTIONS="-Xmx64m").communicate()[0]
    assert "-Xmx" in said and "fault" not in said


@only_linux
def test_a_locale_that_is_not_installed_does_no_harm(tmp_path):
    code = f"sonant.write({str(tmp_path / 'é.wav')!r}, [0.0], 8000); print(sonant.read({str(tmp_path / 'é.wav')!r}).fs)"
    home = tmp_path / "vé nv"
    home.symlink_to(_java.home())
    assert python(code, LANG="xx_XX.UTF-8", LC_ALL="", SONANT_HOME=str(home)).communicate()[0] == "8000\n"
