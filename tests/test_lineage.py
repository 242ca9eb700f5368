import pytest
from support import CCP, A, B, C, report, swap

from daicho.rulebook.uti import fault_in


def successor(name, parent, event, day="2026-03-03", **changes):
    return swap(name, day=day, event_type=event, prior_uti=A + parent, **changes)


def compression(event, ended, created, day):
    marks = {"event_type": "COMP", "event_identifier": CCP + event}
    return [
        *(report("TERM", name, day, **marks) for name in ended),
        *(swap(n, day=day, notional=size, **marks) for n, size in created.items()),
    ]


@pytest.fixture(scope="module")
def built(shared_daicho):
    rows = [
        swap("ROOT"),
        swap("ROOT", "MODI", "2026-03-03", event_type="NOVA", notional=400),
        successor("PART", "ROOT", "NOVA", notional=600),
    ]
    rows += [successor(name, "PART", "ALOC", "2026-03-04", notional=300) for name in ("X", "Y")]
    rows += [
        swap("X", "MODI", "2026-03-05", notional=300, execution_timestamp="2026-03-04T02:00:00Z"),
        *compression("SMALL", ("ROOT", "X"), {"NET": 700}, "2026-03-06"),
    ]
    rows += [
        swap("LEAKY1"),
        swap("LEAKY2"),
        *compression("LEAKY", ("LEAKY1", "LEAKY2"), {"LEAKY3": 1900}, "2026-03-06"),
    ]
    rows += [
        successor("HEN", "EGG", "NOVA"),
        successor("EGG", "HEN", "NOVA"),
        successor("CHICK", "HEN", "EXER"),
        successor("SELF", "SELF", "NOVA"),
    ]
    rows += [
        successor("LOST", "NOWHERE", "NOVA"),
        successor("CANCELLED", "ROOT", "NOVA"),
        report("EROR", "CANCELLED", "2026-03-04"),
    ]
    rows += [swap("HALFWAY"), *compression("UNFINISHED", ("HALFWAY",), {}, "2026-03-06")]
    rows += [swap("TEMP", notional=77), report("EROR", "TEMP", "2026-03-03"), swap("", uti=B + "FINAL", notional=77)]
    rows += [swap("SHARED"), swap("SHARED", party=C, other=CCP, reporting_timestamp="2026-03-03T00:00:00Z")]
    cleared = {"cleared": "Y", "central_counterparty": CCP, "clearing_member": A, "clearing_account_origin": "HOUS"}
    rows += [swap("ALPHA", cleared="I"), swap("ALPHA", "MODI", "2026-03-03", **cleared)]
    rows += [swap("DEEP0"), *(successor(f"DEEP{n + 1}", f"DEEP{n}", "NOVA") for n in range(300))]
    many = [f"IN{n}" for n in range(10_000)]
    rows += [*map(swap, many), *compression("BIG", many, {f"OUT{n}": 10_000 for n in range(1000)}, "2026-03-06")]
    shared_daicho.load(rows)
    shared_daicho.run("build")
    return shared_daicho


def ancestors(built, uti):
    return built.rows(
        "select ancestor_uti[21:], depth, event_type from fct_uti_lineage where descendant_uti = ? order by 1", uti
    )


def test_lineage_takes_the_shortest_path_through_every_kind_of_event(built):
    assert ancestors(built, A + "NET") == [("PART", 2, "COMP"), ("ROOT", 1, "COMP"), ("X", 1, "COMP")]
    assert ancestors(built, A + "Y") == [("PART", 1, "ALOC"), ("ROOT", 2, "ALOC")]
    assert ancestors(built, A + "CANCELLED") == []
    assert ancestors(built, B + "FINAL") == [("TEMP", 1, "PROV")]
    assert ancestors(built, A + "DEEP300")[0] == ("DEEP0", 300, "NOVA")


def test_orphans_and_cycles_are_reported(built):
    faults = built.rows("select uti[21:], fault from fct_uti_lineage_faults order by 1")
    assert faults == [("EGG", "CYCLE"), ("HEN", "CYCLE"), ("LOST", "ORPHAN"), ("SELF", "CYCLE")]
    assert ancestors(built, A + "CHICK") == [("EGG", 2, "EXER"), ("HEN", 1, "EXER")]


def test_a_large_compression_is_stored_as_its_members_and_expands_in_full(built):
    assert built.value("select count(*) from fct_uti_links where link_id = ?", CCP + "BIG") == 11_000
    assert len(ancestors(built, A + "OUT7")) == 10_000
    assert built.value("select count(*) from fct_uti_lineage where ancestor_uti = ?", A + "IN7") == 1000
    assert "9,992 more" in built.run("explain", A + "OUT7").out


def test_compressions_are_checked_for_keeping_the_net(built):
    query = "select event_identifier[21:], net_before, net_after, is_net_kept from fct_compression_events order by 1"
    assert built.rows(query) == [
        ("BIG", 10**7, 10**7, True),
        ("LEAKY", 2000, 1900, False),
        ("SMALL", 700, 700, True),
        ("UNFINISHED", 1000, 0, None),
    ]


def test_reused_and_kept_utis_are_findings(built):
    query = "select reported_value[21:], rule_id from fct_findings order by 1"
    assert built.rows(query) == [("ALPHA", "UTI_KEPT"), ("SELF", "UTI_KEPT"), ("SHARED", "UTI_REUSED")]


def test_explain_draws_the_family_tree(built):
    story = built.run("explain", A + "PART").out
    assert f"Comes from\n{A}PART\n└─ NOVA: {A}ROOT (terminated)\n" in story
    assert f"├─ ALOC: {A}X (terminated)\n│  └─ COMP {CCP}SMALL: {A}NET (outstanding)\n└─ ALOC: {A}Y" in story
    assert "(shown above)" in built.run("explain", A + "HEN").out


def test_uti_new_and_check(daicho):
    made = daicho.run("uti", "new", A).out.strip()
    assert made.startswith(A) and len(made) == 52 and made != daicho.run("uti", "new", A).out.strip()
    daicho.run("uti", "check", made)
    assert "character 21" in daicho.run("uti", "check", A + "-1", expect=1).out
    assert "53 characters" in daicho.run("uti", "check", made + "0", expect=1).out
    assert "check digits" in daicho.run("uti", "new", A[:18] + "00", expect=2).err
    # The two examples of JR/T 0294.2, the second of which has a misprinted LEI.
    assert fault_in("300300FKXJWMVWFZ1971EBH13L59IH4U9L8RXWK7V1PX6ZX5I4V6") is None
    assert "check digits" in fault_in("30030090CN1WA6ED1054202305161437592")
