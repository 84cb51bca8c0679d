"""Looking up a concept in all languages at once, since one sheet may mix them."""

import re
from functools import cache, lru_cache
from unicodedata import normalize

from pwlgui.formats.words.languages import LANGUAGES

_BRACKETED_REMARK = re.compile(r"[(\[][^)\]]*[^\d)\]][)\]]|[(\[]\D[^)\]]*[)\]]")
_ACCENT = re.compile("(?<=[a-z])[\u0300-\u036f]")


@cache
def spellings(concept: str) -> tuple[str, ...]:
    """The concept's entries, in the order of the languages."""
    texts = [LANGUAGES[0][concept], *(language.get(concept, "") for language in LANGUAGES[1:])]
    entries = [entry.replace("_", " ") for text in texts for entry in text.split()]
    # People often type without accents, but `à` is not `a`.
    plain = (
        normalize("NFC", _ACCENT.sub("", normalize("NFD", one))) for one in entries if len(one) > 2
    )
    return tuple(dict.fromkeys((*entries, *plain)))


@cache
def words(*concepts: str) -> frozenset[str]:
    return frozenset(entry for concept in concepts for entry in spellings(concept))


@cache
def known_words() -> frozenset[str]:
    return words(*LANGUAGES[0])


def any_of(concept: str) -> str:
    """The concept as a group in a regular expression."""
    entries = spellings(concept)
    return f"(?:{'|'.join(entries if concept.endswith('_clue') else map(re.escape, entries))})"


@cache
def clue(concept: str) -> re.Pattern[str]:
    return re.compile(any_of(concept), re.IGNORECASE)


def mentions(text: str, concept: str) -> bool:
    """Whether one of the concept's clues stands anywhere in the text."""
    return clue(concept).search(text) is not None


@lru_cache(4096)
def words_of(heading: str) -> tuple[str, ...]:
    """`Unit cost ($/t)` and `unitCost` both give `unit`, `cost`."""
    text = _BRACKETED_REMARK.sub(" ", normalize("NFKC", heading[:100]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold()))


def has_word(heading: str, *concepts: str) -> bool:
    """Whether some word of the heading belongs to one of the concepts."""
    return not words(*concepts).isdisjoint(words_of(heading))


def is_spelling(heading: str, *concepts: str) -> bool:
    """Whether the whole heading, without blanks or punctuation, belongs to one of the concepts."""
    return "".join(words_of(heading)) in words(*concepts)
