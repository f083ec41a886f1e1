"""What `widgets` shows, a module for each widget."""
