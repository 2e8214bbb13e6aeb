"""How numbers, symbols, maths and prose are written, before any back end sees them."""
