"""A class's responses become marks."""

from grader.grading.results import Adjustment, Mark, Results, Review, StudentMarks, load_results

__all__ = ["Adjustment", "Mark", "Results", "Review", "StudentMarks", "load_results"]
