"""Where the icons, examples, translations and manual are."""

from pathlib import Path

# A wheel carries them inside the package; a checkout keeps them beside it.
_PACKAGED = Path(__file__).with_name("resources")
RESOURCES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.with_name("resources")
