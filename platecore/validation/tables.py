"""The packaged tables."""

import csv
from functools import cache
from importlib.resources import files

Row = dict[str, str]


@cache
def read(name: str) -> tuple[Row, ...]:
    with (files("platecore.validation") / f"{name}.csv").open(encoding="utf-8") as file:
        return tuple(csv.DictReader(file))


def cell(row: Row, name: str, default: float = 0.0) -> float:
    return float(row[name]) if row.get(name) else default
