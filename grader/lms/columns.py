"""What a column holds, judged by its heading in any letter case, spacing or of several languages."""

import re
import unicodedata
from collections.abc import Sequence
from enum import StrEnum, auto
from functools import lru_cache


class Field(StrEnum):
    NUMBER = auto()
    LOGIN = auto()
    EMAIL = auto()
    CANVAS_ID = auto()
    BARE_ID = auto()
    """Headed only "ID", in a table that does not say whose numbering that is."""
    NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SECTION = auto()
    VERSION = auto()
    ATTEMPT = auto()
    STARTED = auto()
    FINISHED = auto()
    STATE = auto()
    QUESTION = auto()
    ANSWER = auto()
    POINTS = auto()
    NOTE = auto()
    OTHER = auto()
    """Known to be neither a student nor an answer."""


IDS = (Field.NUMBER, Field.LOGIN, Field.EMAIL, Field.CANVAS_ID, Field.BARE_ID)
NAMES = (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME)
LONGEST_HEADING = 200

_HEADINGS = {
    Field.NUMBER: """studentid studentnumber studentno studentnum studentidnumber idnumber idno sid sisid sisuserid
        orgdefinedid universityid matriculationnumber registrationnumber rollnumber rollno candidatenumber
        matrikelnummer idnummer numerodidentification numerodetudiant numerodeid numerodeidentificacao
        codiceidentificativo matricule matricula matricola studentnummer""",
    Field.LOGIN: """username login loginid sisloginid netid userid anmeldename benutzername nomdutilisateur
        nombredeusuario identificacaodeusuario gebruikersnaam""",
    Field.EMAIL: """email emailaddress mail studentemail emailadresse adressedecourriel adresseemail courriel
        direcciondecorreo direcciondecorreoelectronico correoelectronico enderecodeemail indirizzoemail emailadres""",
    Field.BARE_ID: "id",
    Field.NAME: "name student studentname fullname nomcomplet nombrecompleto naam",
    Field.FIRST_NAME: "firstname givenname forename first vorname prenom nombre nome voornaam",
    Field.LAST_NAME: """lastname surname familyname last nachname nom nomdefamille apellido apellidos sobrenome cognome
        achternaam""",
    Field.SECTION: "section sections sectionname sectionnames",
    Field.VERSION: "version examversion paperversion testversion versionletter",
    Field.ATTEMPT: "attempt attemptnumber attemptno versuch tentative intento",
    Field.STARTED: """started startedon starttime attemptstart begonnen begonnenam startzeit commence commencele
        heurededebut comenzado comenzadoel horadeinicio iniciado iniciadoem iniziato gestartop""",
    Field.FINISHED: """submitted submittedat submissiontime completed completiontime attemptend timestamp date time
        datetime beendet zeitstempel fertigstellungszeit termine horodateur heuredefin finalizado marcatemporal
        horadefinalizacion carimbodedatahora completo completato voltooid tijdstempel""",
    Field.STATE: "state status etat statut estado stato",
    Field.QUESTION: "part label question questiontext qtext qtitle",
    Field.ANSWER: "answer response typed studentanswer",
    Field.POINTS: "points mark marks score",
    Field.NOTE: "note notes comment comments remark remarks reason",
    Field.OTHER: """sectionid sectionids sectionsisid sectionsisids rootaccount integrationid ncorrect nincorrect
        elapsedtime itemid itemtype earnedpoints numberofcorrect numberofincorrect noresponse pointspossible
        overallscore totalscore totalpoints total grade quizfeedback feedback gradepostedtime lastmodifiedtime timetaken
        duration institution department group groups suspended lastaccess availability childcourseid questionid
        possiblepoints autoscore manualscore q qtype answermatch outof endoflineindicator responseid
        lastdownloadedfromthiscourse""",
}
_FIELDS = {heading: field for field, headings in _HEADINGS.items() for heading in headings.split()}
_ASKS_FOR = re.compile(r"^(?:please)?(?:whatis|enter|type|write|give)?(?:your)?")
_ABOUT_A_QUESTION = re.compile(r"^(?:points|feedback) [-–] |\[(?:score|feedback)\]$", re.IGNORECASE)


def folded(text: str) -> str:
    """Without differences of letter case, width or spacing."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def squeezed(text: str) -> str:
    """Only the letters and digits, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text[:LONGEST_HEADING]).casefold()))


@lru_cache(maxsize=4096)
def field_of(heading: str) -> Field | None:
    if _ABOUT_A_QUESTION.search(heading):
        return Field.OTHER
    key = squeezed(re.sub(r"^\d+: ", "", heading))
    if "#" in heading and key == "student":
        return Field.NUMBER
    if key in _FIELDS:
        return _FIELDS[key]
    # A form asks "Your student ID (7 digits)", and a repeated heading gains a number: "ID2", "ItemID.1".
    plain = _ASKS_FOR.sub("", squeezed(re.sub(r"^\d+: |\s\([^()]*\)\W*$", "", heading[:LONGEST_HEADING])))
    field = _FIELDS.get(plain.rstrip("0123456789"))
    if field is Field.BARE_ID:
        return Field.NUMBER
    if plain.rstrip("0123456789") == "q" or field in (Field.QUESTION, Field.ANSWER, Field.POINTS):
        return None
    return field


class Columns:
    """The columns of a header, by what they hold."""

    def __init__(self, header: Sequence[str]) -> None:
        self.keys = [squeezed(heading) for heading in header]
        self.fields = [field_of(heading) for heading in header]
        if (
            self.has("sisid", "sisuserid", "sisloginid", "sectionid", "sectionids", "ncorrect")
            or (self.has("section") and self.has("student", "lastname") and self.has("id") and self.keys[0] != "id")
            or any(re.match(r"\d{3,}: ", heading) for heading in header)
        ):
            self._bare_ids_are(Field.CANVAS_ID)
        elif self.of(Field.STARTED) and self.of(Field.FINISHED) and self.of(Field.EMAIL) and self.of(Field.NAME):
            self._bare_ids_are(Field.OTHER)  # Microsoft Forms numbers its responses.

    def has(self, *keys: str) -> bool:
        return any(key in self.keys for key in keys)

    def of(self, *fields: Field) -> list[int]:
        return [place for place, field in enumerate(self.fields) if field in fields]

    def first(self, field: Field) -> int | None:
        return self.fields.index(field) if field in self.fields else None

    def _bare_ids_are(self, meaning: Field) -> None:
        self.fields = [meaning if field is Field.BARE_ID else field for field in self.fields]
