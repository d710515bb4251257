"""Planetary trains: tooth search, speeds by Willis, efficiency, and wheels phased to mesh."""
