import json
from decimal import Decimal

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from rulestore import Store
from rulestore.evaluation import QUESTIONS
from rulestore.web import create_app, shapes

from ..report.cases import amendment, record_fees
from .conftest import Site


def exact(response):
    assert response.status_code == 200, response.text
    return json.loads(response.text, parse_float=Decimal)


def command(route, parameters):
    words = route.split("/")
    for name, value in parameters.items():
        flag = f"--{name.replace('_', '-')}"
        words += [value] if name in ("number", "q") else [flag] if name == "all_time" else [flag, value]
    return [*words, "--json"]


@pytest.mark.parametrize(
    ("route", "parameters"),
    [
        ("show", {"number": "2.6.7", "on": "22.12.2008"}),
        ("show", {"on": "2010-01-18", "known_at": "entry:20", "rulebook": "eurex-contract-specs"}),
        ("show", {"number": "2.6.77"}),
        ("show", {"number": "2.6.7(3)", "on": "2011-01-01", "published_by": "2009-01-01"}),
        ("diff", {"from": "2008-12-21", "to": "2010-01-18"}),
        ("diff", {"number": "2.6.7", "amendment": "293/08"}),
        ("diff", {"number": "2.6.7", "on": "2009-06-01", "known_from": "entry:0"}),
        ("history", {"number": "2.6.7(3)", "on": "2008-01-01"}),
        ("history", {"number": "nothing"}),
        ("search", {"q": "marks & spencer", "on": "2010-01-18"}),
        ("search", {"q": "mid-curve", "all_time": "true"}),
        ("log", {}),
        ("log", {"after": "20", "known_at": "entry:22"}),
        *((f"eval/{name}", dict(question.examples[0])) for name, question in QUESTIONS.items()),
    ],
)
def test_it_returns_the_json_of_the_command_line(site, run, route, parameters):
    assert exact(site.get(f"/api/{route}", params=parameters)) == run(*command(route, parameters)).json


def test_the_history_of_a_repealed_provision_is_the_command_lines(fees, fees_path, run):
    found = exact(fees.get("/api/history?number=1.3"))
    assert found == run("history", "1.3", "--json", "--store", fees_path).json
    assert [source["id"] for source in found["sources"]] == ["1/24", "3/24", "5/24"]


def test_answers_are_those_of_the_circulars(site):
    assert '"interval": 0.10' in site.get("/api/show?number=2.6.7(3)&on=2008-12-22&known_at=&rulebook=").text
    asked = "/api/eval/strike-interval?group=NL11&price=22&months=2&on=2008-12-"
    assert [exact(site.get(asked + day))["value"] for day in ("21", "22")] == [1, Decimal("0.5")]
    found = [exact(site.get(f"/api/search?words=vodafone&on=2010-01-{day}"))["provisions"] for day in (17, 18)]
    assert [[one["number"] for one in day] for day in found] == [[], ["Annex B"]]


@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("show?on=2024-12-01", "provisions"),
        ("diff?from=2023-01-01&to=today", "changes"),
        ("diff?on=2024-12-01&known_from=2000-01-01", "changes"),
        ("history?number=1.1", "versions"),
        ("search?q=fees&all_time=true", "provisions"),
        ("log?after=1", "entries"),
    ],
)
def test_pages_add_up_to_the_list_as_it_was_at_the_first(store, tmp_path, address, name):
    site = Site(record_fees(store, tmp_path))
    whole = exact(site.get(f"/api/{address}"))
    assert "page" not in whole
    response = site.get(f"/api/{address}&limit=1")
    store.record([amendment("6/24", "2024-02-01", {"amend": "1.1", "title": "Fees"}, {"add": "1.0", "text": "Fees"})])
    gathered = exact(response)[name]
    while following := exact(response).get("page", {}).get("next"):
        assert response.links["next"]["url"] == following
        response = site.get(f"/api/{following}")
        gathered += exact(response)[name]
    assert len(gathered) > 1
    assert gathered == whole[name]


def test_a_long_list_is_paged_unasked(store):
    store.record([amendment("1", "2024-01-01", *({"add": str(number)} for number in range(1, 502)))])
    found = exact(Site(store).get("/api/show"))
    assert (len(found["provisions"]), found["page"]["total"]) == (500, 501)


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("show?on=01/02/2009", 400, "ambiguous"),
        ("show?date=2009-01-01", 400, 'no parameter "date"'),
        ("show?on=2009-01-01&on=2010-01-01", 400, "twice"),
        ("show?known_at=entry:99", 400, "no entry 99"),
        ("show?rulebook=%00", 400, "no rulebook"),
        ("show?limit=5001", 400, "from 1 to 5,000"),
        ("log?after=-1", 400, "whole number"),
        (f"show?number={'1' * 301}", 400, "300 characters"),
        ("diff?from=2009-01-01", 400, '"from" and "to"'),
        ("diff?amendment=293/09", 400, "Did you mean 293/08"),
        ("diff?number=9.9&from=2009-01-01&to=today", 404, "Nothing is on record"),
        ("history", 400, '"number" is needed'),
        ("search?q=a&all_time=perhaps", 400, "true or false"),
        ("search?q=a&words=b", 400, "not both"),
        ("eval/strike-valid?group=NL11&price=NaN", 400, "not a number"),
        ("eval/contract?product=NOSUCH", 404, "NOSUCH"),
        ("eval/weather", 404, "openapi.json"),
    ],
)
def test_bad_input_is_refused_with_its_cause(site, address, status, cause):
    response = site.get(f"/api/{address}")
    assert response.status_code == status
    assert cause in response.json()["detail"]


def test_a_store_that_fails_is_a_503_with_its_cause(store):
    site = Site(store)
    store.close()
    assert [site.get(address).status_code for address in ("/api/show", "/")] == [503, 503]
    assert "closed" in site.get("/api/log").json()["detail"]


def test_the_description_names_every_field(site):
    diff = site.get("/api/diff?amendment=293/08").json()
    found = {
        shapes.Diff: diff,
        shapes.Difference: diff["changes"][0],
        shapes.Side: diff["changes"][0]["after"],
        shapes.Provision: site.get("/api/show").json()["provisions"][0],
        shapes.Circular: diff["sources"][0],
        shapes.Extract: site.get("/api/show").json(),
        shapes.Entry: site.get("/api/log").json()["entries"][0],
    }
    for shape, answer in found.items():
        assert set(shape.model_json_schema()["properties"]) - {"page"} == set(answer)


@pytest.fixture(scope="module")
def described(_own_environment):
    with Store.eurex() as bundled:
        yield schemathesis.openapi.from_asgi("/openapi.json", create_app(bundled, allowed_hosts=["testserver"]))


@pytest.mark.parametrize("route", ["show", "diff", "history", "search", "log", *(f"eval/{one}" for one in QUESTIONS)])
def test_generated_requests_get_described_answers_and_never_a_500(described, route):
    statuses = []

    @settings(
        max_examples=15,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(described[f"/api/{route}"]["GET"].as_strategy())
    def check(case):
        checks = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
        statuses.append(case.call_and_validate(checks=checks).status_code)

    check()
    assert statuses
    assert set(statuses) <= {200, 400, 404}


def test_real_answers_fit_the_description(described, site):
    for address in ("show", "diff?from=2000-01-01&to=today", "history?number=2.6.7(3)", "history?number=x", "log"):
        operation = described[f"/api/{address.partition('?')[0]}"]["GET"]
        assert operation.is_valid_response(site.get(f"/api/{address}"))
