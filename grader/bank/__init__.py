"""Problem files, and the variants drawn from them."""
