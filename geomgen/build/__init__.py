"""A design into checks, results and files. One module a topic joins its mechanics to its sheets."""
