"""Somebody else's cam: the follower's motion recovered from lifts or from points, and checked."""
