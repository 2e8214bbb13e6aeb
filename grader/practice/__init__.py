"""Students test themselves: one drill and one store, behind a site and a terminal."""
