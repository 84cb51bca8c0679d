"""How each block of a sheet is to be read: what `guess` decides and the dialog can change."""
