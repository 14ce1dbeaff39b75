"""The Rayleigh-Ritz solver. It works on the unit square, in units of a, Dx and ρt."""
