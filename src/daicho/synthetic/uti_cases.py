"""Faults in UTIs and lineage, and a book of cleared swaps waiting to be compressed."""

from dataclasses import replace

from daicho.synthetic import products, stories
from daicho.synthetic.faults import client_trade
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import CCP, CORPORATES, DEALERS
from daicho.synthetic.trade import book, mirrored


def plant_uti_cases(market: Market) -> None:
    orphan = client_trade(market)
    orphan.terms["prior_uti"] = market.identifier(orphan.first)
    orphan.report("NEWT", 0, "NOVA")
    orphan.value_daily()
    market.plant("metric", metric_id="orphan_prior_uti", trade_id=orphan.uti)

    wrong = client_trade(market)
    wrong.uti = market.identifier(wrong.second)
    wrong.report("NEWT", 0, "TRAD")
    wrong.value_daily()
    market.plant("metric", metric_id="wrong_uti_generator", trade_id=wrong.uti)

    for rule, column, action in (("UTI_KEPT", "counterparty_2", "MODI"), ("UTI_REUSED", "uti", "NEWT")):
        trade = client_trade(market, day=market.last_day - 1)
        trade.report("NEWT", trade.day, "TRAD")
        trade.value_daily(until=market.last_day)
        other = next(party for party in CORPORATES if party is not trade.second)
        changed = replace(trade, second=other)
        changed.report(action, market.last_day, "TRAD")
        (changed if action == "MODI" else trade).value_daily(since=market.last_day)
        market.plant("finding", trade_id=trade.uti, rule_id=rule, column_name=column)
    market.plant("finding", trade_id=trade.uti, rule_id="LIFECYCLE_STATE", column_name="action_type")

    stories.compressed(market, market.last_day, net_error_percent=10)
    market.plant("metric", metric_id="compression_changed_net", trade_id=None)


def write_cleared_swaps(market: Market) -> None:
    random, rows = market.random, []
    for member in DEALERS[:3]:
        for _ in range(4):
            terms = products.swap(random, market.days[0], "JPY") | stories.cleared_terms(member)
            for _ in range(random.randint(1, 5)):
                trade = book(market, CCP, member, random.choice((terms, mirrored(terms))), 0)
                trade.scale(random.randint(1, 3), 1)
                trade.report("NEWT", 0, "TRAD")
                trade.value_daily()
                rows.append(
                    {
                        "trade_id": trade.uti,
                        "account": f"{member.name} house",
                        # The CCP reports, so the member pays fixed when the CCP takes it.
                        "direction": "PAY" if trade.terms["direction_2_leg1"] == "TAKE" else "REC",
                        "notional": trade.terms["notional_amount_leg1"],
                        "currency": "JPY",
                        "maturity_date": terms["expiration_date"],
                        "fixed_rate": terms["fixed_rate_leg1"],
                        "floating_index": "TONA",
                        "compression_requested": random.random() < 0.9,
                        "counterparty_requested": random.random() < 0.6,
                        "upfront_fee_settled": random.random() < 0.95,
                    }
                )
    write_table(market.folder / "cleared_swaps.csv", rows)
