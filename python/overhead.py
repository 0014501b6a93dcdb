"""Prints what a call at n = 100 takes besides the search itself. Needs srflp, NumPy, SciPy and pandas."""

import statistics
import time
from typing import Any

import numpy
import pandas
import srflp
from scipy import sparse

COUNT = 100
CALLS = 200


def added_ms(lengths: Any, flows: Any) -> float:
    before = time.perf_counter()
    result = srflp.solve(lengths, flows, method="memetic", iterations=1, threads=1)
    elapsed = time.perf_counter() - before
    return 1000 * (elapsed - result.seconds)


def main() -> None:
    draw = numpy.random.default_rng(1)
    lengths = draw.integers(1, 10, COUNT)
    upper_triangle = numpy.triu(draw.integers(0, 10, (COUNT, COUNT)), 1)
    flows = upper_triangle + upper_triangle.T
    names = [f"m{index}" for index in range(COUNT)]
    inputs: dict[str, tuple[Any, Any]] = {
        "lists": (lengths.tolist(), flows.tolist()),
        "NumPy, whole numbers": (lengths, flows),
        "NumPy, directed floats": (lengths, draw.random((COUNT, COUNT))),
        "SciPy": (lengths, sparse.csr_matrix(flows)),
        "pandas": (pandas.Series(lengths, names), pandas.DataFrame(flows, names, names)),
    }
    for name, given in inputs.items():
        median = statistics.median(added_ms(*given) for _ in range(CALLS))
        print(f"{name:24}{median:.2f} ms")


if __name__ == "__main__":
    main()
