"""Uses the names, arguments and fields that were new in the Python package of 0.2.0. It is never edited."""

import networkx
import pandas
import srflp
from srflp import Constraint

plant = srflp.read("moves.csv", lengths="lengths.csv", columns={"amount": "Trips"}, decimal="point")
print(isinstance(plant, srflp.Plant), plant.path, plant.labels, plant.warnings)

result = srflp.solve(plant, constraints="rules.txt", start="today.csv", method="exact", gap=0)
print(result.cost, result.status, result.lower_bound, result.exact_lower_bound, result.gap)
print(result.has_positions, result.labels, result.starts, result.to_dict()["cost"], len(result.to_frame()))
result.save("python.csv", title="South hall", decimal_comma=True)
print(srflp.evaluate(plant, "python.csv").cost, srflp.evaluate(plant, "result.json").cost)

rules = [
    Constraint.hall(16),
    Constraint.keep_free(3, 4),
    Constraint.starts_at("Lathe", 0),
    Constraint.stays("Lathe"),
    Constraint.between("Mill", 4, 16),
    Constraint.at_least_apart("Saw", "Mill", 2),
    Constraint.at_most_apart("Saw", "Mill", 9),
    Constraint.together("Saw", "Mill"),
    Constraint.move_at_most(2),
]
print(srflp.solve(plant, constraints=rules, start={"Lathe": 0, "Mill": 4, "Saw": 12}).cost)
try:
    srflp.evaluate(plant, ["Saw", "Lathe", "Mill"], constraints=[Constraint.last("Saw")])
except srflp.InfeasibleError as error:
    print(error.layout.cost)

lengths = {"Saw": 4, "Lathe": 3, "Mill": 5}
moves = pandas.read_csv("moves.csv")
graph = networkx.from_pandas_edgelist(moves, "From", "To", "Trips")
print(srflp.solve(lengths, moves, weight="Trips").cost, srflp.solve(lengths, graph, weight="Trips").cost)
print(srflp.solve(lengths, {("Saw", "Lathe"): 8, ("Mill", "Saw"): 5, ("Lathe", "Mill"): 2}).cost)
print(srflp.solve(graph, weight=None, method="multilevel", iterations=1).method)
