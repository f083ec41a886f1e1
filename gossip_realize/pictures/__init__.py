"""What `plot` draws, a module for each kind of picture."""
