import errno
import json
import shutil
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import numpy as np
import pytest
from filelock import FileLock
from predictor_plugins.mixing.neural import command, folder, hub, package
from predictor_plugins.mixing.neural.tagging import adapter

from predictor import Predictor, PredictorError
from predictor.settings import load_settings

pytest.importorskip("onnxruntime")  # It may have no wheel for the newest Python.
tiny_model = pytest.importorskip("tests.neural.tiny_model")
tiny_tagger = pytest.importorskip("tests.neural.tiny_tagger")
huggingface_hub = pytest.importorskip("huggingface_hub")
REVISION = "1" * 40
SETTINGS = "# Mine.\n[suggest]\ncount = 3\n"


class Hub(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.server.asked.append(self.headers)
        self.send_header("X-Repo-Commit", REVISION)
        self.send_header("ETag", '"1"')
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def hub_server(tmp_path, monkeypatch):
    """The only hub that the client may ask. It starts empty."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Hub, directory=tmp_path / "hub"))
    server.asked = []
    Thread(target=server.serve_forever, args=[0.01]).start()
    address = f"http://127.0.0.1:{server.server_port}"
    download = partial(huggingface_hub.hf_hub_download, endpoint=address)
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", download)
    monkeypatch.setattr(huggingface_hub.constants, "HF_HUB_OFFLINE", False)
    monkeypatch.setattr(huggingface_hub.constants, "HF_HUB_DISABLE_TELEMETRY", True)
    for limit in ("HF_HUB_ETAG_TIMEOUT", "HF_HUB_DOWNLOAD_TIMEOUT"):
        monkeypatch.setattr(huggingface_hub.constants, limit, 120)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield server
    server.shutdown()
    server.server_close()


@pytest.fixture
def published(tmp_path, monkeypatch):
    """The tiny model's folder on the hub, pinned in place of the real one."""
    path = tiny_model.write_folder(tmp_path / "hub/us/Tiny-1.5/resolve" / REVISION)
    hashes = {file.name: folder.sha256(file) for file in path.iterdir()}
    monkeypatch.setattr(hub, "PINNED", hub.Repository("us", "Tiny-1.5", REVISION, hashes))
    return path


@pytest.fixture(autouse=True)
def tagger_files(tmp_path, monkeypatch):
    """The same for the tagger, with an adapter that fits it."""
    path = tiny_tagger.write_folder(tmp_path / "hub/us/tiny-base/resolve" / REVISION)
    hashes = {file.name: folder.sha256(file) for file in path.iterdir()}
    monkeypatch.setattr(hub, "TAGGER", hub.Repository("us", "tiny-base", REVISION, hashes))
    monkeypatch.setattr(adapter, "FILE", tmp_path / "adapter.npz")
    np.savez(adapter.FILE, **tiny_tagger.adapter())
    return path


@pytest.fixture
def wheel(tmp_path, tiny_gguf, monkeypatch):
    """The tiny model's package, pinned in place of the real one."""
    path = tmp_path / "tiny-1-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as archive:
        archive.write(tiny_gguf, "tiny/tiny.gguf")
    hashes = folder.sha256(path), folder.sha256(tiny_gguf)
    pinned = package.Package("tiny==1", hashes[0], "tiny/tiny.gguf", hashes[1])
    monkeypatch.setattr(package, "PINNED", pinned)
    return path


@pytest.fixture
def installed(home, neural_home):
    shutil.copytree(neural_home, home, dirs_exist_ok=True)
    return home / "neural"


def contents(home):
    paths = (path for path in home.rglob("*") if path.suffix != ".lock")
    return {path: path.is_file() and path.read_bytes() for path in paths}


def test_install_from_the_hub_then_remove(cli, home, published, hub_server, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "secret")
    (home / "config.toml").write_text(SETTINGS)
    before = load_settings()
    assert "Tiny-1.5 is installed" in cli("neural", "install").out
    assert load_settings().model.mix == (*before.model.mix, "neural")
    assert (home / "config.toml").read_text().startswith(SETTINGS)
    assert folder.check(home / "neural")["source"] == hub.PINNED.hashes["model.safetensors"]
    assert folder.check(home / "neural/tagger")["source"] == hub.TAGGER.hashes["model.safetensors"]
    assert hub_server.asked and not any("secret" in str(each) for each in hub_server.asked)

    hub_server.asked.clear()
    assert cli("neural", "install").status == 0 and not hub_server.asked

    assert cli("neural", "remove").status == 0
    assert list(contents(home)) == [home / "config.toml"]
    assert (home / "config.toml").read_text().strip() == SETTINGS.strip()
    assert "not installed" in cli("neural", "remove").out


@pytest.mark.parametrize("name", ["config.json", "tokenizer.json", "model.safetensors"])
def test_a_changed_download_is_refused(cli, home, installed, published, name):
    before = contents(home)
    (published / name).write_bytes((published / name).read_bytes() + b" ")
    assert cli("neural", "install").fails_with(name, "SHA-256")
    assert contents(home) == before


@pytest.mark.parametrize("name", ["config.json", "tokenizer.json", "model.safetensors"])
def test_a_changed_folder_of_the_pinned_name_is_refused(
    cli, home, installed, published, tmp_path, name
):
    before = contents(home)
    copy = shutil.copytree(published, tmp_path / hub.PINNED.name)
    whole = (copy / name).read_bytes()
    (copy / name).write_bytes(whole + b" " if name.endswith("json") else whole[:-64] + bytes(64))
    assert cli("neural", "install", copy).fails_with(f"{name} is damaged or changed", REVISION)
    assert contents(home) == before


def test_a_folder_is_the_pinned_model_only_if_every_file_is(cli, published, tmp_path):
    copy = shutil.copytree(published, tmp_path / "Mine")
    result = cli("neural", "install", copy)
    assert "Tiny-1.5 is installed" in result.out and not result.err
    (copy / "config.json").write_bytes((copy / "config.json").read_bytes() + b" ")
    result = cli("neural", "install", copy)
    assert "Mine is installed" in result.out and "differs from the pinned" in result.err
    assert "Tiny-1.5 is installed" in cli("neural", "install").out


def test_one_file_of_a_folder_is_named_as_that(cli, published):
    assert cli("neural", "install", published / "model.safetensors").fails_with("name the folder")


def test_without_the_hub_it_says_how_else(cli, home):
    result = cli("neural", "install")
    assert result.fails_with("could not fetch the model", hub.PINNED.download_command)
    assert not contents(home)


def test_the_4_bit_copy_stays_until_the_hub_is_in_reach(cli, home, published, wheel):
    assert cli("neural", "install", wheel).status == 0
    hidden = published.rename(published.with_name("hidden"))
    result = cli("neural", "install")
    assert result.status == 0 and "keeping the 4-bit copy" in result.err
    assert folder.check(home / "neural")["source"] == package.PINNED.model_hash
    hidden.rename(published)
    assert "Tiny-1.5 is installed" in cli("neural", "install").out


def test_a_disk_that_fills_in_the_download_is_named(cli, home, monkeypatch):
    def fill(*_, **__):
        raise OSError(errno.ENOSPC, "Full")

    monkeypatch.setattr(huggingface_hub, "hf_hub_download", fill)
    assert cli("neural", "install").fails_with("no room")
    assert not contents(home)


def test_only_the_hub_and_its_folders_need_its_packages(cli, monkeypatch, published, tiny_gguf):
    monkeypatch.setattr(command, "find_spec", lambda name: name != "safetensors")
    assert cli("neural", "install").fails_with('pip install ".[neural]"')
    assert cli("neural", "install", published).fails_with('pip install ".[neural]"')
    assert cli("neural", "install", tiny_gguf).status == 0


def test_without_the_extra_it_says_what_to_install_and_can_remove(cli, monkeypatch, installed):
    monkeypatch.setattr(command, "find_spec", lambda name: None)
    assert cli("neural", "install").fails_with('pip install ".[neural]"')
    assert cli("neural", "remove").status == 0 and not installed.exists()


def test_a_wheel_is_taken_under_any_name_but_only_whole(cli, home, wheel, write):
    assert cli("neural", "install", write("a.whl", wheel.read_bytes()[:-9])).fails_with("SHA-256")
    assert not contents(home)
    assert cli("neural", "install", write("a (1).zip", wheel.read_bytes())).status == 0
    assert folder.check(home / "neural")["source"] == package.PINNED.model_hash


def changed(name, array):
    tensors = tiny_model.tensors() | {name: array}
    return {"weights": {key: value for key, value in tensors.items() if value is not None}}


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"architecture": "qwen2"}, "architecture is qwen2"),
        ({"tokenizer": "llama-bpe"}, "tokenizer is llama-bpe"),
        ({"block_count": 10**9}, "layers"),
        ({"attention.head_count": 0}, "0 heads"),
        ({"attention.head_count": 8}, "8 wide"),
        ({"rope.dimension_count": 8}, "positions"),
        (changed("blk.0.attn_q.bias", np.ones(64, np.float32)), "attn_q.bias"),
        (changed("blk.1.ffn_up", None), "no tensor blk.1.ffn_up"),
        (changed("output_norm", np.ones(32, np.float32)), "another shape"),
        (changed("output_norm", np.ones(64, np.int32)), "I32"),
    ],
)
def test_an_unsupported_model_is_refused_by_name(cli, home, installed, tmp_path, options, reason):
    before = contents(home)
    model = tiny_model.write_gguf(tmp_path / "a.gguf", name="Other 7", **options)
    assert cli("neural", "install", model).fails_with("Other 7 is not supported", reason)
    assert contents(home) == before


def test_a_file_that_is_no_model(cli, home, tiny_gguf, write, tmp_path):
    whole = tiny_gguf.read_bytes()
    for data in (b"", b"Dear Sir, this is a letter.", whole[:20], whole[:900], whole[:-100]):
        assert cli("neural", "install", write("a.gguf", data)).fails_with("not a whole GGUF")
    damaged = changed("output_norm", np.full(64, np.nan, np.float32))
    model = tiny_model.write_gguf(tmp_path / "b.gguf", **damaged)
    assert cli("neural", "install", model).fails_with("b.gguf is damaged")
    assert cli("neural", "install", "absent.gguf").fails_with("absent.gguf")
    assert not contents(home)


@pytest.mark.parametrize(
    ("fault", "status", "message"),
    [(KeyboardInterrupt(), 130, ""), (OSError(errno.ENOSPC, "Full"), 2, "no room")],
)
def test_a_stopped_install_changes_nothing(
    cli, home, installed, tiny_gguf, monkeypatch, fault, status, message
):
    def stop(*_, **__):
        raise fault

    before = contents(home)
    monkeypatch.setattr(Path, "write_text", stop)  # The last of the converted files.
    result = cli("neural", "install", tiny_gguf)
    assert result.status == status and message in result.err
    assert contents(home) == before


def test_what_a_killed_install_left_is_cleared(cli, home, tiny_gguf):
    (home / ".neural.partial" / "neural").mkdir(parents=True)
    assert cli("neural", "install", tiny_gguf).status == 0
    assert not (home / ".neural.partial").exists()


def test_one_install_at_a_time(cli, home, tiny_gguf):
    with FileLock(home / ".neural.lock"):
        assert cli("neural", "install", tiny_gguf).fails_with("another")


def test_the_users_own_file_in_the_folder_is_kept(cli, installed, tiny_gguf):
    own = Path(shutil.copy(tiny_gguf, installed / "mine.gguf"))
    assert cli("neural", "install", own).status == 0
    assert cli("neural", "remove").status == 0
    assert list(installed.iterdir()) == [own]


@pytest.mark.parametrize("name", ["graph.onnx", "embeddings.npy", "tokens.json", "model.json"])
def test_damage_is_named_and_installing_repairs_it(cli, installed, tiny_gguf, name):
    path = installed / name
    path.write_bytes(path.read_bytes()[:-1] + b"?")
    with pytest.raises(PredictorError, match=f"{name} is missing or damaged"):
        folder.check(installed)
    path.unlink()
    with pytest.raises(PredictorError, match="neural install"):
        folder.check(installed)
    assert cli("neural", "install", tiny_gguf).status == 0
    assert folder.check(installed)["version"] == 1


def test_a_newer_folder_is_refused_and_left(cli, home, installed, tiny_gguf):
    (installed / "model.json").write_text(json.dumps({"version": folder.VERSION + 1}))
    before = contents(home)
    with pytest.raises(PredictorError, match="newer"):
        folder.check(installed)
    assert cli("neural", "install", tiny_gguf).fails_with("newer")
    assert contents(home) == before


def test_without_its_tagger_the_model_is_installed_and_grammar_is_checked(
    cli, home, published, tagger_files
):
    hidden = tagger_files.rename(tagger_files.with_name("hidden"))
    result = cli("neural", "install")
    assert result.status == 0 and hub.TAGGER.download_command in result.err
    result = cli("correct", "--grammar", "--thorough", stdin="He had a apple.")
    assert result.out == "He had an apple." and result.err.count("neural install") == 1
    assert "grammar tagger is installed" in cli("neural", "install", hidden).out
    assert not cli("check", "--grammar", "--thorough", stdin="We have tea.").err.count("install")


def test_only_the_pinned_tagger_is_taken_and_only_beside_the_model(
    cli, home, tagger_files, tiny_gguf
):
    assert cli("neural", "install", tagger_files).fails_with("model is missing")
    assert cli("neural", "install", tiny_gguf).status == 0
    before = contents(home)
    (tagger_files / "model.safetensors").write_bytes(b"other")
    assert cli("neural", "install", tagger_files).fails_with("model.safetensors", REVISION)
    assert contents(home) == before


def test_a_damaged_tagger_costs_only_grammar_and_installing_repairs_it(cli, home, published):
    assert cli("neural", "install").status == 0
    (home / "neural/tagger/graph.onnx").write_bytes(b"?")
    predictor = Predictor(mix=["neural"])
    assert predictor.check("We have tea.", thorough=True) == []
    with pytest.raises(PredictorError, match=r"graph\.onnx is missing or damaged"):
        predictor.check("We have tea.", thorough=True, grammar=True)
    assert cli("neural", "install").status == 0
    assert folder.check(home / "neural/tagger")["version"] == 1
