"""The reference tables, for tests."""

import csv
from pathlib import Path

import pytest

from platecore.validation import literature


def converged(group):
    """Values of an independent graded B-spline solver: computed, not literature."""
    with (Path(__file__).parent / "data" / "converged.csv").open(encoding="utf-8") as file:
        return [row for row in csv.DictReader(file) if row["group"] in group.split()]


def published():
    return literature.rows()


def cases(rows):
    return [pytest.param(row, id=row["id"]) for row in rows]
