"""Forks, signals and deaths."""

import contextlib
import gc
import io
import itertools
import multiprocessing
import os
import pickle
import random
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "test/bridge/library.js"
sys.path.insert(0, str(ROOT / "python"))
import ctorlang

js = None


def start():
    global js
    js = ctorlang.connect(LIBRARY)


def score(window):
    return js.create("Momentum(SMA, [$n], [1])", n=window).windows[0], js.types.pid()


def eventually(holds):
    deadline = time.monotonic() + 20
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except OSError:
        return True


def interrupt(*_):
    raise KeyboardInterrupt


class Connected(unittest.TestCase):
    def setUp(self):
        start()
        self.addCleanup(js.close)
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, interrupt))


class Forks(Connected):
    def test_a_sweep_with_a_connection_in_each_worker(self):
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2, initializer=start) as pool:
                windows, servers = zip(*pool.map(score, range(1, 201)))
            self.assertEqual(windows, tuple(range(1, 201)))
            self.assertNotIn(js.types.pid(), servers)

    def test_a_worker_is_told_to_connect_and_holds_nothing_up(self):
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertRaisesRegex(ctorlang.BridgeError, "initializer=start", pool.map, score, [1, 2, 3])
            self.assertEqual(js.types.twice(2), 4)
            js.close()
            self.assertEqual(js._process.returncode, 0)
        self.assertRaisesRegex(TypeError, "initializer=start", pickle.dumps, js)

    def test_a_child_that_closes_leaves_the_server_alone(self):
        if os.fork() == 0:
            js.close()
            os._exit(0)
        self.assertEqual([os.wait()[1], js.types.twice(2)], [0, 4])


class Interrupts(Connected):
    def assert_in_step(self, kept, serial):
        gc.collect()
        self.assertEqual([js.types.twice(serial), kept.high, js.handle_count()], [2 * serial, 1, 1])

    def interrupt_at(self, stop, action):
        """Whether `action` got as far as that instruction of the client's."""
        steps = itertools.count()

        def trace(frame, event, _):
            frame.f_trace_opcodes = True
            if event == "opcode" and frame.f_code.co_filename == ctorlang.__file__ and next(steps) == stop:
                interrupt()
            return trace

        try:
            sys.settrace(trace)
            action()
        except KeyboardInterrupt:
            return True
        finally:
            sys.settrace(None)
        return False

    def test_at_every_instruction_of_a_batch_a_call_and_a_recovery(self):
        kept, bands, twice = js.create("kept()"), js.types.bands, js.types.twice

        def work():
            js.batch([(bands, 2, "")])
            js._is_settled = False
            bands(1, "")

        stop = 0
        while self.interrupt_at(stop, work):
            self.assertEqual([twice(stop), kept.high, js.handle_count()], [2 * stop, 1, 1])
            stop += 1
        self.assertGreater(stop, 1000)

    def test_by_a_signal_in_large_writes_reads_and_batches(self):
        kept, bands, padding, chance = js.create("kept()"), js.types.bands, "x" * 1_000_000, random.Random(1)
        for serial in range(60):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, chance.uniform(0.0001, 0.03))
                while True:
                    bands(50, padding) if serial % 2 else js.batch([(bands, 1, "x" * 500)] * 1500)
            self.assert_in_step(kept, serial)

    def test_in_a_call_that_never_ends(self):
        kept, never = js.create("kept()"), js.types.never
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        self.assertRaises(KeyboardInterrupt, js.batch, [(never,), (never,)])
        self.assert_in_step(kept, 1)

    def test_a_handler_that_calls_is_refused(self):
        kept, never = js.create("kept()"), js.types.never
        signal.signal(signal.SIGALRM, lambda *_: js.create("1"))
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        self.assertRaisesRegex(ctorlang.BridgeError, "in the middle of another", never)
        self.assert_in_step(kept, 1)


class Output(Connected):
    def test_goes_to_stderr_whoever_writes_it(self):
        with contextlib.redirect_stderr(io.StringIO()) as log:
            self.assertEqual([js.create("shouts()"), js.create("5")], [0, 5])
            eventually(lambda: log.getvalue().count("x") == 300_000)
        self.assertIn("forged", log.getvalue())


@unittest.skipUnless(Path("/proc").is_dir(), "it reads /proc")
class Deaths(unittest.TestCase):
    def assert_server_ends(self, connect, spins, victim):
        with tempfile.TemporaryDirectory() as folder:
            flag = Path(folder, "flag")
            script = f"import ctorlang\njs = {connect}\nprint(js.types.pid(), js._process.pid, flush=True)\njs.types.hangs({str(flag)!r}, {spins})"
            with subprocess.Popen([sys.executable, "-B", "-c", script], cwd=ROOT / "python", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as client:
                server, supervisor = map(int, client.stdout.readline().split())
                eventually(flag.exists)
                os.kill(client.pid if victim == "client" else supervisor, signal.SIGKILL)
                eventually(lambda: has_ended(server) and has_ended(supervisor))

    def test_the_server_ends_with_its_client_or_supervisor(self):
        for spins, victim in itertools.product([False, True], ["client", "supervisor"]):
            self.assert_server_ends(f"ctorlang.connect({str(LIBRARY)!r})", spins, victim)

    def test_also_behind_a_shell(self):
        command = ["sh", "-c", 'node "$0" serve --types "$1"; true', str(ROOT / "dist/lib/cli/bin.js"), str(LIBRARY)]
        self.assert_server_ends(f"ctorlang.Connection({command!r})", False, "client")


if __name__ == "__main__":
    unittest.main()
