"""The methods, and the check of their evidence."""
