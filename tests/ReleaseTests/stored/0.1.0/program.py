"""Uses every name, argument and field of the Python package of 0.1.0. It is never edited."""

import dataclasses
import pickle
import warnings

import numpy
import pandas
import srflp
from scipy import sparse
from srflp import Constraint

names = ["Saw", "Lathe", "Mill"]
lengths = [4, 3, 5]
flows = [[0, 8, 5], [8, 0, 2], [5, 2, 0]]
rules = [
    Constraint.first("Saw"),
    Constraint.last(1),
    Constraint.at("Mill", 1),
    Constraint.before("Mill", "Lathe"),
    Constraint.next_to("Lathe", "Mill"),
    Constraint.directly_before("Saw", "Mill"),
]

seen = []
result = srflp.solve(
    lengths=dict(zip(names, lengths)),
    flows=flows,
    time_limit=60,
    iterations=1000,
    seed=7,
    method="exact",
    constraints=rules,
    start=["Saw", "Mill", "Lathe"],
    target=0,
    threads=1,
    clearance=0.5,
    reading="directed",
    memory_limit=10**8,
    progress=seen.append,
)
print(result.cost, result.exact_cost, result.order, result.labels, result.starts, result.centers)
print(result.reading, result.notes, result.status, result.stop, result.method, result.seed, rules[2])
print(result.iterations >= 0, result.seconds >= result.seconds_to_best, "Lathe" in result.svg())
print(seen[0].cost, seen[0].improved, seen[0].seconds >= seen[0].seconds_to_best, seen[0].proof_fraction)
print(pickle.loads(pickle.dumps(result)) == result, dataclasses.asdict(result)["cost"], srflp.__version__[0].isdigit())
print(isinstance(result, srflp.Result), isinstance(result, srflp.Layout), isinstance(seen[0], srflp.Progress))
print(srflp.solve(lengths, flows, method="els", starts=2, pool="bi2+fi3").cost)

chart = pandas.DataFrame(flows, names, names)
for matrix in flows, tuple(map(tuple, flows)), numpy.array(flows), sparse.dok_matrix(numpy.array(flows)), chart:
    print(srflp.evaluate(lengths, matrix, [0, 1, 2]).cost, srflp.solve(lengths, matrix, method="memetic").cost)
sizes = pandas.Series(lengths, names).sort_values()
print(srflp.evaluate(lengths=sizes, flows=chart, order=result, constraints=rules, clearance=1, reading="pairs").cost)
print(srflp.evaluate(dict(enumerate(lengths)), flows, range(3)).labels)
print(srflp.evaluate(lengths, [[9, 8, 5], [8, 9, 2], [5, 2, 9]], range(3)).cost)

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    srflp.solve(lengths, [[0, 8, 5], [8, 0, 2], [5, 3, 0]])
print([warning.category is srflp.InputWarning for warning in caught])

for call in (
    lambda: srflp.solve([4, 0, 5], flows),
    lambda: srflp.solve(lengths, flows, seed=0.5),
    lambda: srflp.solve([1, 1], [[0, 2**60], [1, 0]]),
    lambda: srflp.solve(lengths, flows, constraints=[Constraint.first(0), Constraint.first(1)]),
    lambda: srflp.evaluate(lengths, flows, [0, 1, 2], constraints=[Constraint.last(0)]),
):
    try:
        call()
    except (ValueError, TypeError) as error:
        print(type(error).__name__)
print(issubclass(srflp.NotFoundError, RuntimeError), issubclass(srflp.Interrupted, KeyboardInterrupt))
