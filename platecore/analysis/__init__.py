"""The solvers that users call, and their results. Everything here is in SI units."""
