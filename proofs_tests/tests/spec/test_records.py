from dataclasses import is_dataclass

from tests.spec.contract_calls import DEFINED


def test_every_record_of_the_spec_is_frozen():
    records = [value for value in DEFINED if isinstance(value, type) and is_dataclass(value)]
    assert len(records) > 10
    # A subclass that lacks its own decorator would silently ignore any field that it declares.
    assert all(vars(record)["__dataclass_params__"].frozen for record in records)
