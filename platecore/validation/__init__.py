"""Printed values beside recomputed ones. No solver reads these tables."""
