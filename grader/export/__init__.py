"""An exam becomes a quiz that an LMS can import."""
