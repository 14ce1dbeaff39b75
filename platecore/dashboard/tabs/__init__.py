"""The tabs of the five pages."""
