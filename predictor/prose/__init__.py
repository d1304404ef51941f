"""From a file to its prose, through the format plugins."""
