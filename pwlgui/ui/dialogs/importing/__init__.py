"""The dialog that shows how tables were read, and lets the user correct it."""
