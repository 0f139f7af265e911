import os
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.text_file import MB, FileProblem, decode, read_text

TEXT = "name;MET;cue\nVélo – Größe;6,5;Niña’s côté à 30°\n"
WIDE = ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", *WIDE])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
def test_usual_encodings_and_line_endings_give_the_same_text(encoding, newline):
    assert decode(TEXT.replace("\n", newline).encode(encoding), "file") == TEXT


@pytest.mark.parametrize("encoding", WIDE)
def test_wide_encodings_are_recognised_when_little_is_ascii(encoding):
    text = "name,met\n縄跳び一二三四五六七八九十 🔥,8\nГребля на тренажёре,7\n"
    assert decode(text.encode(encoding), "file") == text


def test_decomposed_letters_stray_marks_and_an_end_of_file_byte_are_tidied():
    assert decode("\ufeff\ufeffVe\u0301lo\n\x1a".encode(), "file") == "Vélo\n"


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        ("Гребля", "cp1251"),
        ("Κωπηλασία", "cp1253"),
        ("Wiosłowanie", "cp1250"),
        ("縄跳び", "shift_jis"),
        ("Vélo", "mac_roman"),
        ("Aviron léger", "mac_roman"),
        ("Vélo", "cp850"),
        ("Hüpfen", "cp850"),
    ],
)
def test_another_code_page_is_named_as_the_cause_and_not_misread(word, encoding):
    with pytest.raises(FileProblem, match=r"line 2: the encoding is neither.*Save it as UTF-8"):
        decode(f"name,met\r\n{word},7\r\n".encode(encoding), "file")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"{\\rtf1 text}", "rich text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (bytes(64), "not a text file"),
        (bytes(range(1, 256)), "not a text file"),
        ("one\ntwo".encode("utf-16")[:-1], "line 2: the file is marked as UTF-16-LE, but is cut off"),
        ("Vélo\n".encode() + "Vélo\n".encode("cp1252"), "the encoding is neither"),
    ],
)
def test_what_is_not_text_is_explained(data, words):
    with pytest.raises(FileProblem, match=words):
        decode(data, "file")


def test_a_workbook_is_told_to_be_saved_as_csv(tmp_path):
    with zipfile.ZipFile(tmp_path / "mine.csv", "w") as workbook:
        workbook.writestr("xl/workbook.xml", "<workbook/>")
    with pytest.raises(FileProblem, match=r"mine.csv is a workbook .* Save As, then CSV"):
        read_text(tmp_path / "mine.csv")


def test_the_size_limit_is_exact(tmp_path):
    path = tmp_path / "large.csv"
    path.write_bytes(b"a" * MB)
    assert len(read_text(path)) == MB
    os.truncate(path, MB + 1)
    with pytest.raises(FileProblem, match="too large: the limit is 1 MB"):
        read_text(path)


@pytest.mark.skipif(os.name != "posix", reason="needs pipes and symbolic links")
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("missing", "There is no file"),
        ("nul\0", "There is no file"),
        (".", "is a folder"),
        ("pipe", "is a pipe or a device"),
        (os.devnull, "is a pipe or a device"),
        ("loop", "Cannot read .*symbolic links"),
    ],
)
def test_what_is_not_a_file_is_explained_without_opening_it(tmp_path, name, words):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "loop").symlink_to("loop")
    with pytest.raises(FileProblem, match=words):
        read_text(tmp_path / name)


@given(st.binary())
def test_any_bytes_give_clean_text_or_a_message(data):
    try:
        text = decode(data, "file")
    except FileProblem as problem:
        assert str(problem).startswith("file")
    else:
        assert not set(text) & set("\0\r\ufeff")
