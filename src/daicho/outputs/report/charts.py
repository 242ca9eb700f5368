"""Geometry for the trend charts, which the template draws as inline SVG."""

from dataclasses import dataclass
from datetime import date

from daicho.workspace.warehouse import Row

LEFT, RIGHT, TOP, BOTTOM = 44, 212, 8, 72


@dataclass(frozen=True)
class Chart:
    title: str
    top_rate: float
    first_day: date
    last_day: date
    points: list[tuple[float, float, Row]]
    # Runs of points to join. A longer gap than a holiday is left open, since nothing is known of it.
    lines: list[str]
    thresholds: dict[str, float]


def trend_chart(title: str, metric: Row, days: list[Row]) -> Chart:
    first, last = days[0]["as_of_date"], days[-1]["as_of_date"]
    highest = max(day["numerator"] / day["denominator"] for day in days)
    steps = (step * 10.0**power for power in range(-8, 1) for step in (1, 2, 5))
    top = next(step for step in steps if step >= (highest or 0.01))

    def height(rate: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * rate / top, 1)

    points, lines, previous = [], list[str](), date.min
    for day in days:
        across = (day["as_of_date"] - first) / (last - first) if last > first else 0.5
        x, y = round(LEFT + (RIGHT - LEFT) * across, 1), height(day["numerator"] / day["denominator"])
        points.append((x, y, day))
        if (day["as_of_date"] - previous).days > 7:
            lines.append("")
        lines[-1] += f"{x},{y} "
        previous = day["as_of_date"]
    limits = {colour: float(metric[f"{colour}_above"]) for colour in ("amber", "red")}
    return Chart(title, top, first, last, points, lines, {c: height(r) for c, r in limits.items() if 0 < r <= top})
