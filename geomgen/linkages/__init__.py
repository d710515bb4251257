"""Planar linkages: structure, kinematics, synthesis and forces."""
