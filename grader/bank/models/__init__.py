"""The physical models that a problem file can hold. Each goes to a solver in `grader.mechanics`, and to a figure."""

from grader.bank.models.annulus import AnnulusModel
from grader.bank.models.base import Input, Model
from grader.bank.models.coupling import CouplingModel
from grader.bank.models.shaft import ShaftModel
from grader.bank.models.shaft_key import KeyModel
from grader.bank.models.spring import SpringModel

__all__ = ["AnnulusModel", "CouplingModel", "Input", "KeyModel", "Model", "ShaftModel", "SpringModel"]
