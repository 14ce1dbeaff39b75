"""Each row's tolerance is the reference table's own: its rounding, or its solver's uncertainty."""

import warnings

import pytest
import reference

import platecore as pc
from platecore.validation import literature, papers


@pytest.mark.parametrize("row", reference.cases(reference.published()))
def test_published_values(row):
    value, _ = literature.solve(row)
    assert value == pytest.approx(float(row["value"]), rel=float(row["tolerance"]))


@pytest.mark.parametrize(
    "row", reference.cases(reference.converged("thin thick restraint laminate"))
)
def test_independent_values_and_the_stated_error(row):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        value, error = literature.solve(row)
    true_error = abs(value / float(row["value"]) - 1)
    assert true_error <= float(row["tolerance"])
    if row["quantity"] not in ("mx", "my"):
        # The reference's uncertainty is one change of mesh, which can understate its own error.
        assert true_error <= error + 1.5 * float(row["uncertainty"])
        assert error <= 1e-4 or any(w.category is pc.AccuracyWarning for w in caught)


def test_the_40_exact_mindlin_values():
    pairs = papers.exact_mindlin()
    assert len(pairs) == 40
    for row, value in pairs:
        assert value == pytest.approx(float(row["printed"]), rel=2e-4), row
