import pytest

from ttc_audit.output.latex import axioms_table


def test_the_table_states_each_verdict_and_the_scope():
    table = axioms_table("ttc", "shape 2,1 on L", {"BAL": True, "STRONG_DSP": False, "NOM": None})
    lines = table.splitlines()
    assert r"\caption{Properties of ttc. Scope: shape 2,1 on L.}" in lines
    assert [line for line in lines if line.startswith("{")] == [
        r"{BAL} & balancedness & yes \\",
        r"{STRONG\_DSP} & drop strategy-proofness, own objects included & no \\",
        r"{NOM} & non-obvious manipulability & undecided \\",
    ]


@pytest.mark.parametrize(
    ("name", "escaped"),
    [
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("50% & #1 $x_y", r"50\% \& \#1 \$x\_y"),
        (
            "^^5c~<|>",
            r"\textasciicircum{}" * 2 + r"5c\textasciitilde{}\textless{}\textbar{}\textgreater{}",
        ),
        ("a---b\n\nc", "a-{}-{}-b c"),
    ],
)
def test_a_name_stays_text_wherever_it_appears(name, escaped):
    table = axioms_table(name, name, {name: True})
    assert table.count(escaped) == 3
    assert name not in table
