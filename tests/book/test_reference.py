import importlib
import inspect
from pathlib import Path

from wavederive.book.reference import bundled_modules, markdown

PAGE = Path(__file__).parents[2] / "docs" / "functions.md"


def test_the_manuals_page_is_fresh():
    is_fresh = PAGE.read_text(encoding="utf-8") == markdown(bundled_modules())
    assert is_fresh, "run: python -m wavederive.book.reference docs/functions.md"


def test_every_argument_and_result_is_described():
    for module in bundled_modules():
        code = importlib.import_module(f"wavederive.generated.{module.name}")
        for function in module.functions:
            arguments = list(inspect.signature(getattr(code, function.name)).parameters)
            described = [item.name for item in function.items("Parameters") if item.text]
            assert described == arguments, (module.name, function.name)
            assert function.summary and function.items("Returns")
