"""Individual exam papers, keys and fair marks for torsion and springs."""

__version__ = "0.1.0"
