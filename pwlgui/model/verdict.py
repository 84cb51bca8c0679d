"""How sure an answer is, in the words that every view and export uses."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from pwlgui.model.details import with_unit
from pwlgui.model.solution import STATUS_NAMES, Solution
from pwlgui.model.text import tr
from pwlgui.model.totals import result_of
from pwlgui.model.values.numbers import Number, brief, exact


def verdict(solution: Solution) -> str:
    """`Optimal`, or `Best so far, within 1.3% of the best possible`."""
    status = tr(STATUS_NAMES[solution.status])
    if solution.status != "feasible":
        return status
    if solution.bound is None or solution.cost is None:
        return tr("{status}, no bound yet", status=status)
    gap = _gap(solution.cost, solution.bound, solution.network.details.cost_unit)
    return tr("{status}, within {gap} of the best possible", status=status, gap=gap)


def full_verdict(solution: Solution) -> str:
    """With gains, it also says that the figures are not exact."""
    if not (solution.has_plan and solution.tolerance):
        return verdict(solution)
    return tr("{status}, checked to a tolerance", status=verdict(solution))


def _gap(cost: Number, bound: Number, unit: str) -> str:
    """Rounded up. Where the best cost may be near 0 a share says nothing, so it is an amount."""
    gap, least = exact(cost - bound), max(bound, -cost)
    if least <= gap:
        return with_unit(brief(gap), unit)
    percent = Fraction(100 * gap) / least
    steps = 100 if percent < 1 else 10
    return f"{max(1, ceil(percent * steps)) / steps:g}%"


def _money(amount: Number, unit: str) -> str:
    return with_unit(brief(amount, 12), unit)


def fine_print(solution: Solution, money: Callable[[Number, str], str] = _money) -> list[str]:
    """What the answer rests on, where that is more than its own exact prices.

    `money` writes an amount with its unit.
    """
    whole, sentences = solution.entire, []
    if whole.status == "feasible":
        sentences.append(tr("The search has not finished, so there may be a better plan."))
    if whole.has_plan and whole.bound is not None:
        earns = result_of(whole).key == "profit"
        sentence = (
            tr("By the HiGHS solver’s bound, no plan earns more than {amount}.")
            if earns
            else tr("By the HiGHS solver’s bound, no plan costs less than {amount}.")
        )
        amount = exact(-whole.bound) if earns else whole.bound
        sentences.append(sentence.format(amount=money(amount, whole.network.details.cost_unit)))
    if whole.has_plan and whole.tolerance:
        sentence = tr(
            "With losses or gains the figures are not exact. They are checked to a tolerance of "
            "1 part in {count}."
        )
        sentences.append(sentence.format(count=brief(exact(1 / Fraction(whole.tolerance)))))
    return sentences


def _delivery_is_held(solution: Solution) -> bool:
    """With gains, a plan that falls short has in its prices what it pays to deliver the most."""
    whole = solution.entire
    return bool(len(whole.delivery_prices) and whole.unmet.magnitude)


def for_the_same_delivery(price: str, solution: Solution) -> str:
    if not _delivery_is_held(solution):
        return price
    return tr("{price}, for the same total delivered", price=price)


def qualified(price: str, solution: Solution) -> str:
    """A price, or a heading for prices, with what it takes for granted."""
    price = for_the_same_delivery(price, solution)
    if solution.entire.network.has_choices:
        price = tr("{price}, with the present choices", price=price)
    return price


def delivery_note(solution: Solution) -> str:
    if not _delivery_is_held(solution):
        return ""
    return tr(
        "A price is what one more unit there would save if the total delivered stayed the same. "
        "It can exceed what the arcs cost, because the plan pays extra to lose less."
    )


def price_note(solution: Solution | None) -> str:
    """To stand wherever prices are shown. Empty where they need no explaining."""
    if solution is None:
        return ""
    has_choices = solution.entire.network.has_choices
    held = tr("Prices hold for the present choices.") if has_choices else ""
    return f"{delivery_note(solution)} {held}".strip()
