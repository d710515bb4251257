"""Kinematic schemes of linkages in the standard symbols, for every sheet that shows one."""
