"""From cells to a layout. All guessing happens here."""
