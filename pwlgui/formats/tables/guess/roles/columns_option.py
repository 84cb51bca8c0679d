"""The option `--columns`: following it, and proposing one."""

from collections.abc import Sequence
from dataclasses import replace

from pwlgui.formats.tables.layout.block import Layout
from pwlgui.formats.words.headings import guess_roles, is_result
from pwlgui.formats.words.roles import ARC_ROLES, UNUSED
from pwlgui.model.errors import InputError
from pwlgui.model.text import listed, quoted, tr


def with_columns(layout: Layout, words: Sequence[str], left: int = 0) -> Layout:
    """With the roles that `--columns` gives, from the column `left` on."""
    roles = [word if word in ARC_ROLES else guess_roles([word], "arcs")[0] for word in words]
    for word, role in zip(words, roles, strict=True):
        if not role and word.strip() not in ("", "-"):
            message = tr(
                "--columns has {word}, which is none of {known}",
                word=quoted(word),
                known=", ".join([*ARC_ROLES, "-"]),
            )
            raise InputError(message).at(layout.sheet.place)
    roles = [*[UNUSED] * left, *roles]
    roles += [UNUSED] * (len(layout.roles) - len(roles))
    area = layout.area and layout.area._replace(left=left, right=len(roles))
    return replace(layout, roles=tuple(roles), area=area, notes=())


def columns_advice(layout: Layout) -> str:
    """A `--columns` option for this very table, which gives no role to a number in doubt."""
    free, proposed = _likely_ends_first(layout), layout
    for role in ("from", "to"):
        if not layout.has(role) and free:
            proposed = proposed.with_roles({free.pop(0): role})
    ends = [
        layout.is_numeric(proposed.roles.index(end)) for end in ("from", "to") if proposed.has(end)
    ]
    if ends not in ([True, True], [False, False]) and not layout.has_ends:
        # Naming any two columns would only give nonsense.
        return tr("--columns, or for a cost matrix --costs, --supplies and --demands")
    numbers = list(filter(layout.is_numeric, free))
    if not layout.has("cost") and len(numbers) == 1 and not is_result(layout.headings[numbers[0]]):
        proposed = proposed.with_roles({numbers.pop(): "cost"})
    roles = ",".join(role or "-" for role in proposed.roles)
    option = f"--columns {roles}".replace("--columns -", "--columns=-")
    if not numbers:
        return option
    names = listed(list(map(layout.column_name, numbers)), 8)
    return tr(
        "{option}, where each dash skips a column; to use {columns}, replace the dash with cost, "
        "capacity, supply or demand",
        option=option,
        columns=names,
    )


def _likely_ends_first(layout: Layout) -> list[int]:
    """The unused columns that are filled: those of text, and then those of numbers."""
    filled = list(filter(layout.sample, layout.columns(UNUSED)))
    texts = [at for at in filled if not layout.is_numeric(at)]
    # Ends repeat, as neither a column of ids nor one with a single word does.
    texts.sort(key=lambda at: len(set(layout.sample(at))) in (1, len(layout.sample(at))))
    return [*sorted(texts[:2]), *texts[2:], *filter(layout.is_numeric, filled)]
