"""The commands. Each imports its mechanics only when it runs, so that `--help` is instant."""
