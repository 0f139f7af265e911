"""The dialogue, the terminal screens and the command line."""
