"""The author's checks on a problem file."""

from grader.checking.findings import Audit, PartSummary, SystemSummary
from grader.checking.problem import audit_file

__all__ = ["Audit", "PartSummary", "SystemSummary", "audit_file"]
