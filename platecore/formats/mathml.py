"""A line of LaTeX as MathML that wraps. A browser never breaks a formula by itself."""

import re
from collections.abc import Iterator

from latex2mathml.converter import convert

_TOKENS = re.compile(r"\\begin|\\end|\\left(?![a-z])|\\right(?![a-z])|\\quad|\\.|[{}=]")
_DEPTH = {"{": 1, r"\left": 1, r"\begin": 1, "}": -1, r"\right": -1, r"\end": -1}
_PRIMES = re.compile(r"(?<=[hf])'{1,3}")


def _pieces(line: str) -> Iterator[str]:
    """It may break at a wide space, and before each equals sign but an equation's first."""
    depth, start, stated = 0, 0, False
    for token in _TOKENS.finditer(line):
        depth += _DEPTH.get(token[0], 0)
        if not depth and token[0] == r"\quad":
            yield line[start : token.end()]
            start, stated = token.end(), False
        elif not depth and token[0] == "=":
            if stated:
                yield line[start : token.start()]
                start = token.start()
            stated = True
    yield line[start:]


def formula(line: str) -> str:
    # As superscripts, primes come out too small to count.
    line = _PRIMES.sub(lambda primes: rf"\text{{{'′″‴'[len(primes[0]) - 1]}}}", line)
    maths = "".join(convert(piece, display="block") for piece in _pieces(line))
    return f'<div class="formula">{maths}</div>'
