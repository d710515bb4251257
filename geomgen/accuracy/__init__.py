"""Position errors of linkages and cams, to first order in the errors of their parts."""
