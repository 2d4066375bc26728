from dataclasses import is_dataclass

from tests.spec.contract_calls import DEFINED


def test_every_record_of_the_spec_is_frozen():
    records = [value for value in DEFINED if is_dataclass(value)]
    assert len(records) > 10
    assert [record for record in records if not record.__dataclass_params__.frozen] == []
