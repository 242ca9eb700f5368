import re

import pytest
from support import ROOT

RECIPES = dict(
    re.findall(r"^## (.*?)\n.*?```sql\n(.*?)```", (ROOT / "docs/cookbook.md").read_text(encoding="utf-8"), re.M | re.S)
)


@pytest.mark.parametrize("question", RECIPES)
def test_each_recipe_answers_on_the_demo(demo, question):
    assert len(demo.run("sql", RECIPES[question], "--format", "csv").out.splitlines()) > 1
