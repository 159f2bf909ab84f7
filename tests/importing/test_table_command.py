from decimal import Decimal

import openpyxl
import pytest

OPTIONS = ("--provision", "Annex B", "--rulebook", "eurex-contract-specs", "--effective", "2025-01-06", "--id", "EX1")
HEADER = ["Product-ID", "Name", "Group", "Cash market", "Contract size", "Tick", "Currency"]


@pytest.fixture
def products(run):
    assert run("init", "--eurex").exit_code == 0

    def on(day):
        shown = run("show", "Annex B", "--rulebook", "eurex-contract-specs", "--on", day, "--json").json
        return {row["product"]: row for row in shown["provisions"][0]["data"]["rows"]}

    return on


def test_a_legacy_csv_is_recorded_from_its_effective_day(run, products, tmp_path):
    text = f"Nachtrag\r\n\r\n{';'.join(HEADER)}\r\nVOD;;;;;0,50;\r\nGAZ;Газ;GB11;XLON;1.000;0,25;GBX\r\n"
    (tmp_path / "annex.csv").write_bytes(text.encode("cp1251"))
    result = run("import", "annex.csv", *OPTIONS, "--encoding", "cp1251", "--record")
    assert result.exit_code == 0, result.stderr
    before, after = products("2025-01-05"), products("2025-01-06")
    assert after.pop("VOD") == before.pop("VOD") | {"tick": Decimal("0.50")}
    assert [after["GAZ"][name] for name in ("name", "contract_size")] == ["Газ", 1000]
    assert after.keys() - before.keys() == {"GAZ"}
    assert "empty cells keep their values" in result.stdout + result.stderr


def test_a_draft_that_replaces_the_table_can_be_recorded_later(run, products, tmp_path):
    workbook = openpyxl.Workbook()
    for title, size in (("Old", 1000), ("New", "2,000")):
        sheet = workbook.create_sheet(title)
        sheet.append(HEADER)
        sheet.append(["VOD", "VODAFONE GROUP PLC", "GB11", "XLON", size, 0.25, "GBX"])
    workbook.save(tmp_path / "annex.xlsx")
    command = ("import", "annex.xlsx", *OPTIONS, "--replace", "-o", "draft.yaml")
    for options, message in (
        ((), "--sheet"),
        (("--sheet", "New"), "annex.xlsx[New]:2: contract_size: '2,000' could be"),
    ):
        refused = run(*command, *options)
        assert (refused.exit_code, message in refused.stderr) == (2, True)
    assert run(*command, "--sheet", "New", "--decimal", "point").exit_code == 0
    assert len(products("2025-01-06")) == 30
    assert run("record", "draft.yaml").exit_code == 0
    assert [(name, row["contract_size"]) for name, row in products("2025-01-06").items()] == [("VOD", 2000)]
