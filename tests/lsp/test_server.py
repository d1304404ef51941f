"""The real command, over its pipes. Most tests share one server, since it loads two models."""

import json
import os
import sys

import psutil
import pytest

from benchmarks.screens.lsp_client import SERVER, Client, span
from predictor.personal.user_store import UserStore

TEXT = "😀 It takes about fifteen minuets.\r\nWe will recieve the blorptangle.\r\n"
SLIP = "We will recieve it.\n"
VERSIONED = {"workspace": {"workspaceEdit": {"documentChanges": True}}}


@pytest.fixture(scope="module")
def server_home(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="module")
def client(server_home):
    with Client(env=os.environ | {"PREDICTOR_HOME": str(server_home)}) as client:
        client.initialize(VERSIONED)
        yield client
        checker = psutil.Process(client.process.pid).children()[0]
        assert client.quit() == 0
        assert not checker.is_running()


@pytest.fixture
def opened(client, write):
    """Open a file of that text, and give its address."""
    uris = []

    def opened(name, text):
        uris.append(write(name, text).as_uri())
        client.open(uris[-1], text)
        return uris[-1]

    yield opened
    for uri in uris:
        client.notify("textDocument/didClose", {"textDocument": {"uri": uri}})


def actions(client, uri, place, only=None):
    context = {"diagnostics": []} | ({"only": only} if only else {})
    params = {"textDocument": {"uri": uri}, "range": span(place, place), "context": context}
    return {each["title"]: each for each in client.request("textDocument/codeAction", params)}


def edits(action):
    return action["edit"]["documentChanges"][0]["edits"]


def until(client, uri, count):
    """The first diagnostics that are so many."""
    while len(found := client.diagnostics(uri)) != count:
        pass
    return found


def test_grammar_is_hints_with_quick_fixes_that_fix_all_leaves(client, opened):
    uri = opened("grammar.md", "We went to store. We can to go.\n")
    found = [(each["code"], each["severity"]) for each in until(client, uri, 2)]
    assert found == [("missing-word", 4), ("extra-word", 4)]
    offered = actions(client, uri, (0, 9))
    assert list(offered) == ["Change to “to the”", "Ignore this line"]
    removal = edits(actions(client, uri, (0, 26))["Remove “to”"])
    assert removal == [{"range": span((0, 25), (0, 28)), "newText": ""}]


def test_diagnostics_are_the_findings_of_check(client, opened, cli, tmp_path):
    found = client.diagnostics(opened("a.md", TEXT))
    records = json.loads(cli("check", "--json", tmp_path / "a.md").out)
    assert [(d["code"], d["severity"]) for d in found] == [
        (record["kind"], 2 if record["confident"] else 4) for record in records
    ]
    assert [d["range"] for d in found] == [
        span((0, 26), (0, 33)),
        span((1, 8), (1, 15)),
        span((1, 20), (1, 31)),
    ]


def test_a_long_text_ends_with_the_findings_of_check(client, opened, english, long_markdown):
    uri = opened("a.md", long_markdown)
    client.diagnostics(uri)
    client.change(uri, (0, 0), (0, 0), TEXT)
    assert any("recieve" in each["message"] for each in client.diagnostics(uri))
    expected = english.check(TEXT + long_markdown, path="a.md")
    assert [each["code"] for each in client.diagnostics(uri)] == [f.kind for f in expected]


def test_a_stale_result_is_never_published(client, opened, long_markdown):
    uri = opened("a.md", SLIP + long_markdown)
    client.complete(uri, 0, 0)
    client.change(uri, (0, 8), (0, 15), "receive")
    client.complete(uri, 0, 0)  # Whatever comes after this answer was sent after the edit.
    client.passed_over.clear()
    client.change(uri, (0, 0), (0, 2), "They")
    assert client.diagnostics(uri) == []
    ours = [m["params"] for m in client.passed_over if m["params"]["uri"] == uri]
    assert not any(each["diagnostics"] for each in ours)


def test_a_word_that_is_being_typed_is_marked_at_the_pause(client, opened):
    uri = opened("a.txt", "We will reciev")
    client.change(uri, (0, 14), (0, 14), "e")
    assert client.diagnostics(uri) == []
    assert len(client.diagnostics(uri)) == 1


def test_fixes(client, opened):
    uri = opened("a.md", TEXT)
    offered = actions(client, uri, (0, 28))
    minutes = {"range": span((0, 26), (0, 33)), "newText": "minutes"}
    assert edits(offered["Change to “minutes”"]) == [minutes]
    assert edits(offered["Ignore this line"])[0]["range"] == span((0, 34), (0, 34))
    assert "Add “minuets” to the project's words" not in offered  # It is in no project.
    (everything,) = actions(client, uri, (0, 0), ["source.fixAll"]).values()
    assert edits(everything) == [minutes, {"range": span((1, 8), (1, 15)), "newText": "receive"}]
    assert everything["edit"]["documentChanges"][0]["textDocument"]["version"] == 1
    assert actions(client, uri, (0, 28), ["refactor"]) == {}


def test_a_fix_that_would_break_a_link_is_not_offered(client, opened):
    uri = opened("a.md", "# We will recieve it\n\nSee [above](#we-will-recieve-it).\n")
    assert "by hand" in client.diagnostics(uri)[0]["message"]
    assert not any(title.startswith(("Change", "Fix")) for title in actions(client, uri, (0, 12)))


def test_adding_words(client, opened, write, server_home):
    project = write("predictor.toml", "").parent
    uri = opened("docs/a.txt", "We saw the snorfwidget and the quibblotron.")
    until(client, uri, 2)
    for column, title, left, file in (
        (12, "Add “snorfwidget” to the project's words", 1, project / ".predictor-words"),
        (32, "Add “quibblotron” to my words", 0, server_home / "words.txt"),
    ):
        client.request(
            "workspace/executeCommand", actions(client, uri, (0, column))[title]["command"]
        )
        until(client, uri, left)
        assert file.read_text() == title.split("“")[1].split("”")[0] + "\n"
    with pytest.raises(RuntimeError, match="one word"):
        command = {"command": "predictor.addWord", "arguments": ["two\nlines"]}
        client.request("workspace/executeCommand", command)


def test_changes_to_the_project_are_noticed(client, opened, write, tmp_path):
    def save(name, text):
        """In one step, since the server may look at any moment."""
        write("unfinished", text).replace(tmp_path / name)

    uri = opened("a.md", SLIP + "\nI like the colour.\n")
    until(client, uri, 1)
    save("predictor.toml", "spelling = 3")
    assert "not checked" in client.diagnostics(uri)[0]["message"]
    save("predictor.toml", 'spelling = "american"\nbaseline = "old.jsonl"')
    until(client, uri, 2)
    entry = '{"file": "a.md", "original": "recieve", "context": "will recieve it."}'
    save("old.jsonl", f'{{"format": "predictor-baseline", "version": 1}}\n{entry}\n')
    assert until(client, uri, 1)[0]["code"] == "variant"


def test_excluded_and_unknown_files_have_no_findings(client, opened, write):
    write("predictor.toml", 'exclude = ["vendor"]')
    assert client.diagnostics(opened("vendor/a.md", SLIP)) == []
    assert client.diagnostics(opened("a.dat", SLIP)) == []


def test_an_untitled_buffer_is_completed_and_cleared_on_closing(client):
    uri = "untitled:Untitled-1"
    client.open(uri, f"{SLIP}\n😀 Thank you very ", "markdown")
    client.change(uri, (2, 18), (2, 18), "m")
    items = client.complete(uri, 2, 19)
    assert items[0]["textEdit"] == {"range": span((2, 18), (2, 19)), "newText": "much"}
    assert sorted(items, key=lambda item: item["sortText"]) == items
    until(client, uri, 1)
    client.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    client.wait_for(lambda message: message.get("params") == {"uri": uri, "diagnostics": []})


def test_an_item_matches_what_was_typed_and_its_own_further_letters(client, opened):
    uri = opened("a.txt", "We flew to lond\nThank you verry")
    assert {"label": "London", "filterText": "london"}.items() <= client.complete(uri, 0, 15)[
        0
    ].items()
    filters = {item["label"]: item["filterText"] for item in client.complete(uri, 1, 15)}
    assert filters["very"] == "verry"


def test_a_space_opens_the_menu_only_within_a_sentence(client, opened):
    uri, space = opened("a.txt", "Thank you. "), {"triggerKind": 2, "triggerCharacter": " "}
    assert client.complete(uri, 0, 6, context=space)[0]["label"] == "you"
    assert client.complete(uri, 0, 11, context=space) == []
    assert client.complete(uri, 0, 11)


@pytest.mark.skipif(sys.platform == "win32", reason="it cannot suspend a process in the same way")
def test_a_halted_checker_delays_no_completion_and_a_dead_one_is_replaced(client, opened):
    uri = opened("a.txt", SLIP + "Thank you very ")
    client.diagnostics(uri)
    (checker,) = psutil.Process(client.process.pid).children()
    checker.suspend()
    try:
        client.change(uri, (1, 15), (1, 15), "mu")
        assert client.complete(uri, 1, 17)[0]["label"] == "much"
        where = {"textDocument": {"uri": uri}, "range": span((0, 9), (0, 9))}
        waiting = client.ask("textDocument/codeAction", where | {"context": {"diagnostics": []}})
        client.complete(uri, 1, 17)
        client.notify("$/cancelRequest", {"id": waiting})
        assert client.answer(waiting)["error"]["code"] == -32800
    finally:
        checker.kill()
    client.change(uri, (1, 17), (1, 17), "ch")
    while not any("recieve" in each["message"] for each in client.diagnostics(uri)):
        pass


def test_an_underlined_word_is_not_offered_back(client, opened):
    uri = opened("a.txt", "My nolij. My nolij. My Nolan.\nMy nol")
    client.diagnostics(uri)
    labels = [item["label"] for item in client.complete(uri, 1, 6)]
    assert "Nolan" in labels and "nolij" not in labels


def save_with(client, uri, sentence):
    client.change(uri, (0, 0), (0, 0), sentence)
    client.notify("textDocument/didSave", {"textDocument": {"uri": uri}})


def test_nothing_is_learnt_unasked(client, opened, server_home):
    uri = opened("a.txt", "")
    save_with(client, uri, "The heron stood in the river.\n")
    client.diagnostics(uri)
    assert not (server_home / "learnt.db").exists()


def test_what_is_added_and_saved_is_learnt_when_asked(write, home):
    uri = write("a.md", "").as_uri()
    with Client(*SERVER, "--learn") as client:
        client.initialize()
        client.open(uri, "The otter swam away.\n")
        save_with(client, uri, "We will recieve the heron, nolij, flumbix and `the_code`.\n\n")
        command = {"command": "predictor.addWord", "arguments": ["flumbix"]}
        client.request("workspace/executeCommand", command)
        assert client.quit() == 0
    learnt = {word.form for word in UserStore(home).read()[0]}
    assert {"heron", "receive", "flumbix"} <= learnt
    assert learnt.isdisjoint({"otter", "recieve", "nolij", "code"})


def test_it_starts_without_a_model_and_says_so(tmp_path):
    with Client(*SERVER, "--model", str(tmp_path / "absent.model")) as client:
        result = client.initialize({"general": {"positionEncodings": ["utf-8"]}})
        assert result["capabilities"]["positionEncoding"] == "utf-8"
        shown = client.wait_for(lambda message: message.get("method") == "window/showMessage")
        assert "absent.model" in shown["params"]["message"]
    assert client.process.returncode == 1  # Its input ended with no `shutdown`.


def test_without_the_extra_it_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygls", None)
    assert cli("lsp").fails_with('pip install ".[lsp]"')
