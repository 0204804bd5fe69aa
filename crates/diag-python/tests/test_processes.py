"""Threads, signals, pickles and other processes."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
import sympy
from forms import integers, planted

import diag_certify as dc

u, v = sympy.Symbol("u'", real=True), sympy.Dummy("v")


@pytest.mark.parametrize(
    "result",
    [
        dc.certify(u**3 + 6 * u * v**2, explain=True, matrices=True),
        dc.rank(u**2 * v),
        dc.nearest(planted(3, 2), 2),
        dc.nearest(planted(3, 2), range(1, 3))[1],
    ],
)
def test_a_result_pickles(result):
    again = pickle.loads(pickle.dumps(result))
    assert (again.to_dict(), str(again), again.to_sympy()) == (result.to_dict(), str(result), result.to_sympy())
    assert np.array_equal(again.factors, result.factors)
    assert {pickle.loads(pickle.dumps(again.certificate))} == {result.certificate}
    claims = dc.verify(again.certificate, plain=True)
    assert pickle.loads(pickle.dumps(claims)).proved == claims.proved and claims.engines == ["fast", "plain"]


@pytest.mark.parametrize("name", ["c.json", "c.bin", "-"])
def test_a_certificate_comes_back_from_its_file(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = dc.rank("x*y*z")
    result.certificate.save(name)
    assert dc.Certificate.load(name) == result.certificate != dc.rank("x*y").certificate
    assert (tmp_path / name).read_bytes().startswith(b"{") == (name != "c.bin")
    assert str(dc.show(name)) == str(dc.show(result.certificate.to_json())) == str(result)


def test_released_certificates_open(root):
    paths = [path for pattern in ("*.json", "*.bin") for path in (root / "tests/released").rglob(pattern)]
    assert len(paths) >= 40 and all(dc.show(path).verdict == dc.verify(path).verdict for path in paths)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_answers():
    # Large enough for the solver's threads, which a fork leaves behind.
    tensor = integers(30)
    result = dc.certify(tensor)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [it.certificate for it in pool.map_async(dc.certify, [tensor] * 2).get(60)] == [result.certificate] * 2


def test_other_threads_run_while_a_call_waits(tmp_path):
    # The call cannot end until this thread has fed the pipe.
    os.mkfifo(pipe := tmp_path / "pipe")
    found = []
    thread = threading.Thread(target=lambda: found.append(dc.certify(pipe)), daemon=True)
    thread.start()
    with pipe.open("w") as feed:
        feed.write(dc.certify("x^3 + y^3").decomposition)
    thread.join(60)
    assert found[0].essential_variables == 2


def start(*words, **pipes):
    """A shell's background job ignores SIGINT, and so would its children."""
    return subprocess.Popen(words, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **pipes)


INTERRUPTED = """
import time, numpy, diag_certify as dc
tensor = numpy.random.default_rng(0).integers(-9, 9, (60, 60, 60))
try:
    print("started", flush=True)
    {call}
except KeyboardInterrupt:
    print("stopped", flush=True)
# The job itself ends too.
while True:
    before = time.process_time()
    time.sleep(0.2)
    if time.process_time() - before < 0.02:
        break
print(dc.certify("x^3").verdict)
"""


@pytest.mark.parametrize(
    "call",
    [
        "dc.rank(tensor, symmetrize=True, max_work=1e14)",
        "dc.nearest(tensor, range(100, 300), symmetrize=True, max_work=1e16)",
        "dc.certify('(x + y + z)^300 * (x - y + 2*z)^300', max_work=1e16)",
        "dc.verify(dc.certify('x^3').certificate, form='(x + y + z)^300 * (x - y + 2*z)^300', max_work=1e16)",
    ],
)
def test_ctrl_c_stops_a_long_run(call):
    code = INTERRUPTED.format(call=call)
    with start(sys.executable, "-c", code, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "started\n"
            time.sleep(1)
            child.send_signal(signal.SIGINT)
            # Left alone, each would take many minutes.
            assert child.communicate(timeout=30)[0] == "stopped\ndiagonalizable\n"
        finally:
            child.kill()


def test_ctrl_c_stops_the_command(scripts):
    with start(scripts / "diag-certify", "-", stdin=subprocess.PIPE) as child:
        # More than a pipe holds, so the command is reading once this returns.
        child.stdin.write(b" " * 1_000_000)
        child.send_signal(signal.SIGINT)
        assert child.wait(30) == -signal.SIGINT
