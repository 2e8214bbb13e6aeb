"""What each LMS puts around a typed answer, and how it packs several blanks into one cell."""

import html
import re

BETWEEN_ROWS = "\x1f"
"""Joins blanks that had a row each. No cell holds it, since control characters are removed on reading."""
_TAG = re.compile(
    r"</?(?:(p|div|br|li|tr|h\d|pre|blockquote)|span|a|b|i|u|em|strong|font|ul|ol|table|tbody|td|code|su[bp]|o:p)"
    r"(?:\s[^<>]*)?/?>",
    re.IGNORECASE,
)
_SCRIPT = re.compile(r"<su([bp])(?:\s[^<>]*)?>(.{0,200}?)</su\1>", re.IGNORECASE)
_IMAGE = re.compile(r"<img\s[^<>]*>", re.IGNORECASE)
_CLOZE_GAP = re.compile(r"(?:^|; )([^\W\d]+) (\d{1,3}) ?:")


def without_html(cell: str) -> str:
    """A superscript becomes a power, and an equation its LaTeX. A typed `<` stays."""
    if "<" in cell:
        cell = _SCRIPT.sub(_script, _IMAGE.sub(_image, cell))
        cell = re.sub(r"\s*\n\s*", "\n", _TAG.sub(lambda tag: "\n" if tag[1] else "", cell))
    return html.unescape(re.sub(r"&#(?=\d{8})", "&amp;#", cell)).strip() if "&" in cell else cell.strip()


def _script(script: re.Match[str]) -> str:
    text = html.escape(without_html(script[2]), quote=False)
    if not text or script[1].lower() == "b":
        return text and f"_{text}"
    if text in ("o", "°", "º"):
        return "°"
    return f"^{text}" if re.fullmatch(r"[-−]?\d+", text) else f"^({text})"


def _image(image: re.Match[str]) -> str:
    equation = re.search(r'data-equation-content="([^"]*)"', image[0])
    return equation[1] if equation else "[image]"


def from_canvas(cell: str) -> str:
    return re.sub(r"(?<=\d)\\,(?=\d)", ",", cell) if "\\" in cell else cell


def from_moodle(cell: str) -> str:
    if cell == "-":
        return ""
    return gaps[0] if ":" in cell and len(gaps := cloze_gaps(cell)) == 1 else cell


def from_blackboard(cell: str) -> str:
    return "" if cell.lower() == "<unanswered>" else without_html(cell)


def from_brightspace(cell: str) -> str:
    """A question with several keys may repeat the student's one answer."""
    return without_html("; ".join(dict.fromkeys(filter(None, cell.split(BETWEEN_ROWS)))))


def canvas_blanks(cell: str) -> list[str]:
    return [blank.replace("\\,", ",") for blank in re.split(r"(?<!\\),", cell)]


def cloze_gaps(cell: str) -> list[str]:
    """The gaps of `part 1: 75.5 MPa; part 2:`, in any language. None, if the cell is not of that form."""
    marks: list[re.Match[str]] = []
    for mark in _CLOZE_GAP.finditer(cell):
        if int(mark[2]) == len(marks) + 1 and (mark[1] == marks[0][1] if marks else mark.start() == 0):
            marks.append(mark)
    ends = [*(mark.start() for mark in marks[1:]), len(cell)]
    return [cell[mark.end() : end].strip() for mark, end in zip(marks, ends, strict=False)]


def blackboard_blanks(cell: str) -> list[str]:
    """A typed comma is not escaped, so it shows only as one blank too many."""
    return cell.split(",")


def brightspace_blanks(cell: str) -> list[str]:
    return cell.split(BETWEEN_ROWS)


def typed_blanks(cell: str) -> list[str]:
    return re.split(r";|\n+", cell)
