"""Rosters, responses and gradebooks, in the layouts of learning management systems."""
