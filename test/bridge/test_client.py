import array
import copy
import datetime
import gc
import math
import os
import shutil
import sys
import tempfile
import threading
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))
import ctorlang


class Signals(unittest.TestCase):
    def test_drives_the_example(self):
        with ctorlang.connect("examples/signals/registry.ts", cwd=ROOT) as js:
            signal = js.create("Sample(Momentum(SMA, [2], [1]), $n)", as_="Signal", n=60)
            values = [signal.tick({"time": 60 * minute, "close": close}) for minute, close in enumerate([10, 12, 11])]
            self.assertTrue(math.isnan(values[1]))
            self.assertAlmostEqual(values[2], 12 / 11 - 1)
            self.assertAlmostEqual(js.types.Momentum.evaluate([100.0] * 199 + [101])[-1], sum(w * (101 / (100 + 1 / n) - 1) for n, w in [(200, 0.2), (50, 0.3), (20, 0.5)]))
            self.assertEqual(js.types.Momentum.evaluate([1, 3], windows=[2], weights=[2])[1], 1)
            self.assertEqual(signal.tick.__doc__, "tick(bar: Bar) -> float\n    Takes the next bar, and returns the signal.")
            self.assertIn("Resamples bars for another signal.\n\nSample(source: Signal, seconds: int(1..) = 60)", signal.__doc__)


class Client(unittest.TestCase):
    def setUp(self):
        self.js = ctorlang.connect(ROOT / "test/bridge/library.js")
        self.addCleanup(self.js.close)

    def test_proxies(self):
        js, types = self.js, self.js.types
        source = types.Momentum(types.MAType.EMA, [4], weights=[0.5])
        sample = types.Sample(source)
        sample.seconds = 5
        js.set(sample, "source.windows[0]", 8)
        self.assertIs(sample.source, source)
        self.assertEqual([source.tick(close=3), js.get(sample, "source.ma"), js.print(sample)], [1.5, "EMA", "Sample(Momentum(EMA, [8], [0.5]), 5)"])
        self.assertEqual(repr(source), "Momentum(ma: EMA, windows: [8], weights: [0.5])")
        self.assertEqual(dir(source), ["faster", "ma", "tick", "weights", "windows"])
        self.assertEqual(dir(types.Momentum), ["FAST", "standard"])
        self.assertEqual([types.twice(2), types.geo.LIMIT, types.Span(1, 2).high, types.Server("a", port=1).options, types.Momentum.FAST.windows], [4, 3, 2, {"port": 1}, [5]])
        self.assertEqual(types.twice.__doc__, "twice(x: float) -> float\n    Doubles.\n    x: Any number.")
        self.assertIn("net", dir(types))
        self.assertFalse(hasattr(source, "secret") or hasattr(types, "Nothing") or hasattr(types.Band, "prototype"))
        self.assertRaises(TypeError, copy.copy, source)

    def test_values_cross_unchanged(self):
        values = [2**53, -(7**6000), 1e20, 0.1, math.inf, "é😀\ud800\n", None, True, "Broken()", {"$type": "Broken"}, {"$handle": 1}, {1: [2], (3, 4): {}}, {"__proto__": 1}]
        for value in values:
            result = self.js.create("$text", text=value)
            self.assertEqual((result, type(result)), (value, type(value)))
        self.assertEqual(repr(self.js.types.any([math.nan, -0.0, array.array("d", [0.5]), {1}])), "[nan, -0.0, [0.5], [1]]")
        self.assertRaises(TypeError, self.js.types.any, object())

    def test_dates_bytes_and_large_numbers(self):
        types, zone = self.js.types, datetime.timezone(datetime.timedelta(hours=1, seconds=1))
        self.assertEqual([types.time(datetime.date(1970, 1, 2)), types.time(datetime.datetime(1970, 1, 1, 1, 0, 1, 2999, zone))], [86_400_000, 2])
        self.assertEqual([types.bytes(b"\0\xff"), types.bytes(bytearray())], [["Uint8Array", 0, 255], ["Uint8Array"]])
        self.assertEqual(types.twice(10**16), 2e16)
        self.assertRaisesRegex(ValueError, "needs a zone", types.time, datetime.datetime(2030, 1, 1))

    def test_a_relative_node(self):
        with tempfile.TemporaryDirectory() as folder:
            os.symlink(shutil.which("node") or "", Path(folder, "my-node"))
            for node in ("./my-node", os.path.relpath(Path(folder, "my-node"))):
                with ctorlang.connect(ROOT / "test/bridge/library.js", cwd=folder, node=node) as js:
                    self.assertEqual(js.create("1"), 1)

    def test_faults_carry_diagnostics(self):
        with self.assertRaises(ctorlang.CtorError) as caught:
            self.js.create("Bandd(1, 2)")
        self.assertEqual([caught.exception.diagnostics[0][key] for key in ("code", "column")], ["unknown-name", 1])
        self.assertIn("did you mean Band", str(caught.exception))
        self.assertEqual(self.js.check("Band(1)")[0]["path"], "high")
        self.assertEqual(self.js.normalize("Band(1, $high)", high=2), "Band(low: 1, high: 2)\n")

    def test_batches(self):
        tick = self.js.create("Momentum.standard(1)").tick
        self.assertEqual(self.js.batch((tick, n) for n in range(2500)), list(range(2500)))
        with self.assertRaises(ctorlang.CtorError) as caught:
            self.js.batch([(tick, 1), (tick, "x"), (tick, 3)])
        self.assertEqual(caught.exception.results[::2], [1, 3])
        self.assertEqual(len(self.js.batch([(self.js.types.bands, 0, "z" * 70_000)] * 1000)), 1000)

    def test_collected_objects_are_released(self):
        band, kept = self.js.types.Band, self.js.create("kept()")
        for _ in range(10):
            self.assertEqual(len(self.js.batch((band, 1, n) for n in range(10_000))), 10_000)
        for _ in range(100):
            self.assertEqual(self.js.create("Band(1, 2)").high, 2)
        self.assertEqual(self.js.handle_count(), 1)
        del kept
        gc.collect()
        self.assertEqual([self.js.handle_count(), self.js.create("kept()").high], [0, 1])

    def test_threads_take_turns(self):
        twice, results = self.js.types.twice, {}
        threads = [threading.Thread(target=lambda k=k: results.update({k: {twice(k) for _ in range(200)}})) for k in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(results, {k: {2 * k} for k in range(4)})

    def test_an_end_is_an_error_not_a_hang(self):
        band = self.js.create("kept()")
        self.assertRaisesRegex(ctorlang.BridgeError, r"has stopped \(exit code 3\)", self.js.create, "die()")
        self.assertRaisesRegex(ctorlang.BridgeError, "is closed", self.js.create, "1")
        self.assertEqual(repr(band), "<ctorlang object Band #1>")
        self.assertRaisesRegex(ctorlang.BridgeError, "Node.js was not found", ctorlang.connect, "x", node="no-such-node")
        self.assertRaisesRegex(ctorlang.BridgeError, "there is no such file", ctorlang.connect, "./missing.mjs")


if __name__ == "__main__":
    unittest.main()
