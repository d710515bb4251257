"""Disc cams: the follower's motion, its geometry, the profile that they give, and its checks."""
