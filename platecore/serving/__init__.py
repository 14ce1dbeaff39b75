"""Running solves for many visitors: in worker processes, bounded, and remembered."""
