"""What a plate problem is made of. Every input is frozen, hashable and checked when made."""
