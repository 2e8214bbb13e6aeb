"""A problem's model becomes a drawing."""
