"""The kinematics sheet: positions, plans of velocities and accelerations, diagrams, structure."""
