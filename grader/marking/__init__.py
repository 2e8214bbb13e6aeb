"""One typed answer becomes a verdict."""
