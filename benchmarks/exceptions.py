"""What a further day's exceptions cost as the history behind them grows. All input is synthetic."""

from pathlib import Path

from benchmarks.measuring import daicho, model_seconds, show
from daicho.project import ROOT
from daicho.synthetic import products
from daicho.synthetic.market import Market
from daicho.synthetic.metric_cases import on_valuations
from daicho.synthetic.parties import CORPORATES, DEALERS
from daicho.synthetic.trade import book


def exceptions(folder: Path, reports: int) -> None:
    """A book of which a tenth has a fault in every valuation, after 15 days and after 150."""
    trades = reports // 100
    models = {path.stem for path in ROOT.glob("models/*/exceptions/*.sql")} | {"fct_quality_scorecard"}
    print(f"A further day of {trades:,} valuations, {trades // 10:,} of them at fault as on every day before")
    spent = []
    for days in (15, 150):
        (inputs := folder / str(days) / "input").mkdir(parents=True)
        with Market(inputs, 1, days + 1) as made:
            for number in range(trades):
                trade = book(made, DEALERS[0], CORPORATES[0], products.swap(made.random, made.days[0], "JPY"), 0)
                if number % 10 == 0:
                    trade.tamper = on_valuations({"valuation_method": "MARK"}, 0)
                trade.report("NEWT", 0, "TRAD")
                trade.value_daily()
        further = max(inputs.iterdir()).rename(inputs.parent / "further.csv")
        daicho(inputs.parent, "load", inputs)
        daicho(inputs.parent, "build")
        daicho(inputs.parent, "load", further)
        show(f"build, after {days} days", daicho(inputs.parent, "build"))
        own = {name: seconds for name, seconds in model_seconds(inputs.parent).items() if name in models}
        spent.append(sum(own.values()))
        print(f"    exceptions: {spent[-1]:.1f} s, {spent[-1] / spent[0]:.2f} × those after 15 days")
        print("    " + ", ".join(f"{name} {seconds:.1f}" for name, seconds in own.items()), flush=True)
