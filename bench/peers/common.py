"""What every peer shares: the definitions that the answers must meet, and how a run is timed and reported."""

import json
import math
import sys
import time

LETTERS, DIGITS, PADDING = r"[\p{L}\p{M}]+", r"[0-9]+", r"^\s|\s$"
BINS = 20


def rank(p, count):
    """The position, from 0, of Spark's quantile."""
    return max(1, math.ceil(p * count)) - 1


def fences(q1, q3):
    return q1 - 1.5 * (q3 - q1), q3 + 1.5 * (q3 - q1)


def edges(low, high):
    return [low + i * ((high - low) / BINS) for i in range(BINS)] + [high]


def counted(pairs):
    return [{"value": value, "count": count} for value, count in pairs]


def peak_bytes(pid="self"):
    with open(f"/proc/{pid}/status") as status:
        return next(int(line.split()[1]) * 1024 for line in status if line.startswith("VmHWM"))


def serve(tasks, other_bytes=lambda: 0):
    """Runs the task named on the command line. Imports and start-up are over before the clock starts."""
    task, options = tasks[sys.argv[1]], json.loads(sys.argv[2])
    started, cpu_before = time.perf_counter(), time.process_time()
    answer = task(**options)
    seconds = time.perf_counter() - started
    result = {"seconds": seconds, "cpuSeconds": time.process_time() - cpu_before,
              "peakBytes": peak_bytes() + other_bytes(), "answer": answer}
    print(json.dumps(result, default=lambda value: value.item()))
