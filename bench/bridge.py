"""Times calls through the bridge beside a bare line-echo over the same kind of pipes. Prints nanoseconds per call."""
import json
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE.parent / "python"))
import ctorlang

ECHO = 'process.stdin.on("data", (chunk) => process.stdout.write(chunk))'
CLOSES = [100.5 + index for index in range(2000)]
LINE = b'{"jsonrpc":"2.0","id":1000,"method":"call","params":{"object":1,"method":"tick","args":[100.5]}}\n'

with ctorlang.connect(HERE / "world.js") as js, subprocess.Popen(["node", "-e", ECHO], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as echo:
    signal = js.create("Momentum(SMA, [1], [0.5])")

    def single():
        return [signal.tick(close) for close in CLOSES]

    def batched():
        return js.batch((signal.tick, close) for close in CLOSES)

    def bare():
        for _ in CLOSES:
            echo.stdin.write(LINE)
            echo.stdin.flush()
            assert echo.stdout.readline() == LINE

    assert single() == batched() == [close * 0.5 for close in CLOSES]
    runs = [single, batched, bare]
    times = {run.__name__: [] for run in runs}
    for round_ in range(-5, 21):
        for run in runs[round_ % 3:] + runs[:round_ % 3]:
            start = time.perf_counter_ns()
            run()
            if round_ >= 0:
                times[run.__name__].append((time.perf_counter_ns() - start) / len(CLOSES))
    print(json.dumps(times))
