"""PDF by pdflatex, which may run no program and touch no file outside its own empty folder and TeX's tree."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from pylatex import Document, NoEscape, Package

from grader.figures import Scene, to_pict2e
from grader.render.latex_text import latex_maths, latex_text, spelling
from grader.render.text import code_point
from grader.render.typesetter import Body, Run, Typesetter, TypesettingError, unusual_characters

PACKAGES = ("amsmath", "color", "graphicx", "pict2e")
LONGEST_RUN = 300
"""Seconds. A batch takes about one, so only a template that loops meets this."""

_NEEDED = ("article.cls", "lmodern.sty", "t5lmr.fd", "textcomp.sty", *(f"{name}.sty" for name in PACKAGES))
_SETTINGS = {
    "openin_any": "p",
    "openout_any": "p",
    "shell_escape": "f",
    "max_print_line": "10000",
    "MKTEXPK": "0",
    "MKTEXTFM": "0",
}
_BODY = "%BODY\n"
_PAGES = re.compile(r"^grader pages: (\d+)$", re.MULTILINE)
_OVERFULL = re.compile(r"^Overfull \\[hv]box \((\d+)\.\d+pt too \w+\)(?:.* at lines? (\d+))?", re.MULTILINE)
_ERROR = re.compile(r"^(?:! |\S*?:(?:\d+): )(.+)$", re.MULTILINE)
_ERROR_LINE = re.compile(r"^(?:\./)?run\.tex:(\d+): ", re.MULTILINE)
_UNSEEN_OVERFLOW = 1
"""Points."""


class Latex(Typesetter):
    name, title, suffix, batch = "latex", "LaTeX", "tex", 50
    mend_for_fonts = "Typst prints more scripts: use --engine typst."

    def text(self, text: str) -> str:
        return latex_text(text)

    def maths(self, latex: str) -> str:
        return latex_maths(latex) or "{}"

    def drawing(self, scene: Scene) -> str:
        return to_pict2e(scene)

    def lacking(self, text: str) -> frozenset[str]:
        return frozenset(character for character in unusual_characters(text) if spelling(character) is None)

    def spelt(self, character: str) -> str:
        return spelling(character) or latex_text(code_point(character))

    def standalone(self, body: Body) -> str:
        """A file that compiles alone."""
        head, tail = self._frame
        return head + body.source + tail

    @cached_property
    def _frame(self) -> tuple[str, str]:
        options = ["11pt", f"{self.paper}paper"]
        document = Document(document_options=options, page_numbers=False, indent=True, data=[NoEscape(_BODY)])
        for name in PACKAGES:
            document.packages.append(Package(name))
        document.preamble.append(NoEscape(self.preamble + "\n"))
        head, _, tail = document.dumps().rpartition(_BODY.strip())
        return head, tail.lstrip("%\n") + "\n"

    def _run(self, bodies: Sequence[Body]) -> Run:
        head, tail = self._frame
        source = head + "".join(body.source for body in bodies)
        log, pdf = _pdflatex(source + tail)
        if pdf is None:
            reason, line = _ERROR.search(log), _ERROR_LINE.search(log)
            words = reason[1].strip() if reason else log.strip()[-300:] or "it made no pages."
            raise self.failure(words, source, bodies, int(line[1]) if line else None)
        lines = source.split("\n")[:-1] if "Overfull" in log else []
        overflows = []
        for found in _OVERFULL.finditer(log):
            if int(found[1]) >= _UNSEEN_OVERFLOW:
                number = len(_PAGES.findall(log, 0, found.start()))
                place = self.locate(lines, bodies, int(found[2]) - 1)[1] if found[2] else "a page"
                overflows.append((number, f"{place} runs {found[1]} pt into the margin"))
        return Run(pdf, tuple(map(int, _PAGES.findall(log))), tuple(overflows))


def latex_obstacle() -> str | None:
    """Why LaTeX cannot be used here, if it cannot."""
    program = shutil.which("pdflatex")
    return _obstacle(program) if program else "pdflatex is not installed"


@cache
def _obstacle(program: str) -> str | None:
    tests = "".join(rf"\IfFileExists{{{name}}}{{}}{{\typeout{{grader lacks: {name}}}}}" for name in _NEEDED)
    try:
        log, _ = _pdflatex(tests + r"\typeout{grader looked}\stop" + "\n")
    except TypesettingError as error:
        return str(error)
    if missing := re.findall(r"^grader lacks: (\S+)", log, re.MULTILINE):
        return f"the TeX of {program} lacks {', '.join(missing)}"
    return None if re.search("^grader looked", log, re.MULTILINE) else f"{program} does not run"


def _pdflatex(source: str) -> tuple[str, bytes | None]:
    """The log, and the PDF if all went well."""
    program = shutil.which("pdflatex") or "pdflatex"
    options = ["-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "-file-line-error"]
    with TemporaryDirectory(prefix="grader-") as name:
        folder = Path(name)
        (folder / "run.tex").write_bytes(source.encode())
        try:
            done = subprocess.run(
                [program, *options, "run.tex"],
                cwd=folder,
                env=os.environ | _SETTINGS,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=LONGEST_RUN,
                check=False,
            )
        except subprocess.TimeoutExpired as error:
            raise TypesettingError(f"pdflatex ran for over {LONGEST_RUN} s. Look for a loop in a template.") from error
        except OSError as error:
            raise TypesettingError(f"{program} could not be started ({error.strerror})") from error
        log, pdf = folder / "run.log", folder / "run.pdf"
        said = (log.read_bytes() if log.exists() else done.stdout + done.stderr).decode(errors="replace")
        return said.replace("\r\n", "\n"), pdf.read_bytes() if done.returncode == 0 and pdf.exists() else None
