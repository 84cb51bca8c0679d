"""Every command as a data record, grouped as in the menus."""
