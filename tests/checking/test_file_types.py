import pytest

from predictor.checking.file_types import file_type
from predictor.project.settings import Projects
from predictor.settings import load_settings


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("typescriptreact", "a = <p>// Not this.{/* We have it. */}</p>"),
        ("javascriptreact", "a = <p>// Not this.{/* We have it. */}</p>"),
        ("vue", "<p>// Not this.</p><!-- We have it. -->"),
        ("svelte", "<p>// Not this.</p><!-- We have it. -->"),
        ("php", "// Not this.<?php // We have it."),
    ],
)
def test_a_buffer_with_no_file_is_read_by_its_language(language, text):
    prose = file_type(text, "", language, Projects(load_settings(), {})).read(text)
    assert [passage.text.strip() for passage in prose.passages] == ["We have it."]
