def model(dbt, session):
    from daicho.gc_repo.tables import allocation_table

    dbt.config(materialized="table")
    days = dbt.ref("int_gc_repo_days")
    baskets = dbt.ref("int_gc_repo_baskets")
    nets = dbt.ref("int_gc_repo_round_nets")
    results = dbt.ref("int_gc_repo_results")
    ((seed,),) = dbt.ref("int_settings").filter("name = 'pairing_seed'").select("setting").fetchall()
    return allocation_table(
        calendar=days.select("business_date, lot_face, face_unit").fetchall(),
        baskets=[basket for (basket,) in baskets.select("basket").fetchall()],
        breadths=baskets.select("from_date, basket, breadth").fetchall(),
        prices=dbt.ref("int_gc_repo_basket_issues").fetchall(),
        nets=nets.select("settlement_date, allocation_round, basket, holder, net_amount").fetchall(),
        outside_deliveries=nets.filter("is_outside_deliverer").select("settlement_date, basket").fetchall(),
        notices=dbt.ref("int_gc_repo_notices").fetchall(),
        results=results.select(
            "allocation_date, allocation_round, basket, holder, issues, allocated_value, carried_amount"
        ).fetchall(),
        holders=dbt.ref("int_gc_repo_holders").select("holder, participant, has_notice").fetchall(),
        seed=seed,
    )
