def model(dbt, session):
    from daicho.gc_repo.tables import allocation_table

    dbt.config(materialized="table")
    baskets = dbt.ref("gc_repo_baskets").order("breadth").select("basket").fetchall()
    nets = dbt.ref("fct_gc_repo_basket_nets").filter("leg = 'START_REWIND'")
    ((seed,),) = dbt.ref("int_settings").filter("name = 'pairing_seed'").select("setting").fetchall()
    return allocation_table(
        calendar=dbt.ref("int_gc_repo_days").select("business_date, lot_face, face_unit").fetchall(),
        baskets=[basket for (basket,) in baskets],
        prices=dbt.ref("int_gc_repo_basket_issues").fetchall(),
        nets=nets.select("settlement_date, allocation_round, basket, account, net_amount").fetchall(),
        notices=dbt.ref("int_gc_repo_notices").fetchall(),
        seed=seed,
    )
