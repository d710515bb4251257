"""The position error at the control position, worked with its numbers."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.drafting.formulas import Formula, bracketed
from geomgen.sheets.accuracy.notation import Notation


def accuracy_formulas(notation: Notation) -> list[Formula]:
    study, style, symbol = notation.study, notation.style, notation.error
    here = study.at_control
    rates = {name: float(values[0]) for name, values in here.sensitivities.items()}

    def products(pairs: Iterable[tuple[float, float]], form: str = "{}·{}") -> str:
        return " + ".join(form.format(*(bracketed(style, x) for x in pair)) for pair in pairs)

    def worked(name: str, symbols: str, numbers: str, value: float) -> Formula:
        return Formula(notation.say(name), symbols, numbers, style.quantity(value, notation.unit))

    formulas = []
    if study.errors:
        terms = products((rates[name], error) for name, error in study.errors.items())
        symbols = f"{symbol}_{{q}} = Σ λ_{{i}}·Δq_{{i}}"
        formulas.append(worked("from_errors", symbols, terms, here.from_errors[0]))
    if study.clearances:
        factors = here.clearance_factors
        terms = products((factors[name][0], play.size) for name, play in study.clearances.items())
        symbols = f"{symbol}_{{Δ}} = Σ ε_{{j}}·Δ_{{j}}"
        formulas.append(worked("from_clearances", symbols, terms, here.from_clearances[0]))
    if study.tolerances:
        fields = study.tolerances.items()
        known = style.figure(here.from_errors[0] + here.from_clearances[0])
        terms = f"{known} + {products((rates[name], field.mean) for name, field in fields)}"
        symbols = f"M[{symbol}] = ({symbol}_{{q}} + {symbol}_{{Δ}}) + Σ λ_{{i}}·M[Δq_{{i}}]"
        formulas.append(worked("mean_error", symbols, terms, here.mean[0]))
        terms = products(((rates[name], field.sigma) for name, field in fields), "({}·{})²")
        symbols = "σ = √(Σ (λ_{i}·σ_{i})²)"
        formulas.append(worked("sigma", symbols, f"√({terms})", here.sigma[0]))
    return formulas
