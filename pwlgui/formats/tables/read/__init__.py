"""One block's cells as names, numbers and curves, exactly as its layout says."""
