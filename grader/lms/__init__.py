"""Rosters, responses and gradebooks, in the layouts of learning management systems."""

from grader.lms.csv_writing import csv_text
from grader.lms.roster import Roster, Student
from grader.lms.rosters import read_roster

__all__ = ["Roster", "Student", "csv_text", "read_roster"]
