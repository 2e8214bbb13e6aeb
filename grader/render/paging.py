"""Where a paper's pages break. It is planned here, so that both engines break alike and share out the space evenly.

Heights are estimates in millimetres. The templates ask for less space than is planned, which absorbs their error.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

PAGE_HEIGHT = {"a4": 250.0, "letter": 232.0}
LINE_HEIGHT = 4.8
LINE_LENGTH = 98
"""Characters."""
TIGHT, AMPLE = 0.6, 1.0
"""Shares of the working space that a part would like."""
_CONTINUED = 10.0
_SHARES = (0.7, 0.8, 0.9, AMPLE)


@dataclass(frozen=True)
class Block:
    """A part. The first of a problem includes the statement and the figure, which cannot be parted from it."""

    printed: float
    space: float


def text_height(text: str, length: int = LINE_LENGTH) -> float:
    return sum(math.ceil(len(paragraph) / length) for paragraph in text.split("\n\n")) * LINE_HEIGHT


def page_starts(problems: Sequence[Sequence[Block]], page: float, masthead: float) -> list[list[bool]]:
    """For each block, whether it starts a page. Problems share a page only if both have ample space there."""
    starts: list[list[bool]] = []
    room = page - masthead
    for blocks in problems:
        if (height := _height(blocks, AMPLE)) <= room:
            starts.append([False] * len(blocks))
            room -= height
            continue
        shares_page = not starts and _height(blocks[:1], AMPLE) <= room
        room = room if shares_page else page
        breaks = _even_breaks(blocks, room, page)
        starts.append([not shares_page, *breaks])
        if any(breaks):
            last = len(breaks) - breaks[::-1].index(True)
            room = page - _CONTINUED - _height(blocks[last:], AMPLE)
        else:
            room -= height
    return starts


def _height(blocks: Sequence[Block], share: float) -> float:
    return sum(block.printed + share * block.space for block in blocks)


def _even_breaks(blocks: Sequence[Block], room: float, page: float) -> list[bool]:
    """As few pages as can be, and no part cramped while a later page has room."""
    best = _breaks(blocks, room, page, TIGHT)
    for share in _SHARES if any(best) else ():
        looser = _breaks(blocks, room, page, share)
        if sum(looser) > sum(best):
            break
        best = looser
    return best


def _breaks(blocks: Sequence[Block], room: float, page: float, share: float) -> list[bool]:
    breaks = []
    room -= _height(blocks[:1], share)
    for block in blocks[1:]:
        height = _height([block], share)
        breaks.append(height > room)
        room = (page - _CONTINUED if breaks[-1] else room) - height
    return breaks
