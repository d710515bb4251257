"""The forces sheet: free bodies, force polygons, Zhukovsky's lever and the reactions' charts."""
