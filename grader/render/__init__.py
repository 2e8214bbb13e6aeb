"""Documents become LaTeX, Typst, HTML and PDF."""
