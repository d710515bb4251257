"""The strength of a connecting rod and of shaft fastenings. Units: N, mm, N·mm and MPa."""
