"""The NuGet package reads and writes as the command does, in a program that has none of the command's settings."""

import gzip
import json

PROGRAM = "tests/ReleaseTests/Files.cs"
RULES = "examples/workshop-rules.txt"
TODAY = "examples/workshop-today.csv"


def test_the_files_are_the_commands_in_any_culture(user, dotnet):
    endings = ["svg", "csv", "json"]
    printed = dotnet(PROGRAM, "examples/workshop.xlsx", RULES, TODAY, *(f"net.{ending}" for ending in endings))
    flags = ["--clearance", "100mm", "--constraints", RULES, "--start", TODAY, "--title", "South hall"]
    outputs = [word for ending in endings for word in ("--output", f"command.{ending}")]
    user.run("dist/srflp", "solve", "examples/workshop.xlsx", *flags, *outputs)

    for ending in "svg", "csv":
        assert (user.folder / f"net.{ending}").read_bytes() == (user.folder / f"command.{ending}").read_bytes()
    ours, theirs = (json.loads((user.folder / name).read_text()) for name in ("net.json", "command.json"))
    assert {field for field in theirs if ours[field] != theirs[field]} <= {"seconds", "seconds_to_best", "simd"}
    assert printed == f"{theirs['cost']} True\n".replace(".", ",")


def test_a_gzip_file_is_read_only_if_it_is_whole(user, dotnet):
    packed = gzip.compress((user.folder / "examples/workshop.csv").read_bytes())
    (user.folder / "whole.csv.gz").write_bytes(packed)
    (user.folder / "short.csv.gz").write_bytes(packed[:-20])
    assert dotnet(PROGRAM, "whole.csv.gz", RULES, TODAY).endswith(" True\n")
    assert "cut short" in dotnet(PROGRAM, "short.csv.gz", RULES, TODAY)
