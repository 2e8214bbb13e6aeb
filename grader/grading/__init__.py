"""A class's responses become marks."""
