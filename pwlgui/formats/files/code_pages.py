"""Proposing the encoding of a text that is not Unicode."""

import codecs
import re

_WESTERN = "cp1252"
_LATIN = (_WESTERN, "cp1250", "cp1254", "cp1257")
# With those, what Excel on Windows saves text as around the world.
_OTHERS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "gb18030", "big5")
_CLEAR_LEAD = 0.025
"""A few names are scant evidence, so text that reads well as Western needs this much against it."""
_TIE_BREAK = 0.002
"""Text that reads badly as Western loses a tie with any other encoding."""
_EVERYDAY_LEAD = 4 * _CLEAR_LEAD
"""Text made only of everyday Chinese characters outweighs even a good Western reading."""

# The commonest characters, which a short text in another script seldom keeps to.
_EVERYDAY_CHINESE = {
    "gb18030": re.compile(rb"(?:[\0-\x7f]|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])*+"),
    "cp950": re.compile(rb"(?:[\0-\x7f]|[\xa1-\xc6].)*+", re.DOTALL),
}
_CELL = re.compile(rb'[^,;\t\r\n"<>]+')
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_TWO_BYTE_SIGN = re.compile(rb"[A-Z][\xb0-\xbf][\xa1-\xfe](?![a-z])")
_NOT_WESTERN = re.compile(
    r"[\ufffdðþýÐÞÝ]|[^\x00-\x7f]{4}|(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])"
    r"|[£¥¹³¾¿¡¯¼½¦¨¸×÷œŒŸ](?<=[^\W\d].)[a-z]|[£¥¯¼][^\W\d]{3}"
    r"|ñ(?![aeiouáéíóúü])|õ(?!e)|[a-z]º[a-z]|È[a-z]"
)


def _is_latin(text: bytes) -> bool:
    """Accented letters stand among plain ones, and those of other scripts do not."""
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    mixed = sum(2 * len(re.findall(rb"[a-zA-Z]", word)) >= len(word) for word in words)
    return not _TWO_BYTE_SIGN.search(text) and 2 * mixed > len(words)


def likeliest(sample: bytes) -> str | None:
    """Going by the cells that are not plain ASCII. `None` if no encoding fits them."""
    import chardet

    cells = dict.fromkeys(_CELL.findall(sample.rpartition(b"\n")[0] or sample))
    text = b", ".join(cell for cell in cells if not cell.isascii()) + b" "
    latin = _is_latin(text)
    western = not _NOT_WESTERN.search(text.decode(_WESTERN, "replace"))
    western &= latin or not re.search(rb"[\x80-\xff]{2}", text)
    pages = _LATIN[:2] if western else _LATIN if latin else (*_LATIN, *_OTHERS)
    merits = {
        codecs.lookup(name).name.replace("big5", "cp950"): guess["confidence"]
        for guess in chardet.detect_all(text, ignore_threshold=True, include_encodings=pages)
        if (name := guess["encoding"])
    }
    merits[_WESTERN] = merits.get(_WESTERN, 0) + (_CLEAR_LEAD if western else -_TIE_BREAK)
    for name, everyday in _EVERYDAY_CHINESE.items():
        if name in merits and everyday.fullmatch(text):
            merits[name] += _EVERYDAY_LEAD
            break
    ranked = sorted(merits, key=merits.__getitem__, reverse=True)
    return next((name for name in ranked if "\ufffd" not in text.decode(name, "replace")), None)
