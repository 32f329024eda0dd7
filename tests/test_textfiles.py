import pytest

from wavederive.errors import InputError
from wavederive.textfiles import decoded, read_text

WESTERN = [
    "Brügge",
    "Île de Ré",
    "élan",
    "Größe 15°",
    "5 µm, 2 m²",
    "Åland – “so”",
    "à",
    "São João",
]
JAPANESE = ["横須賀", "港", "ケース1", "depth（ｃｍ）", "ρ = 1", "15°", "ｹｰｽ番号"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, "cp1252") for text in WESTERN),
        *((text, "cp932") for text in JAPANESE),
        *(("Ré 港", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
    ],
)
def test_encodings_are_recognised(tmp_path, text, encoding):
    (tmp_path / "file").write_bytes(f"name,x\r\n{text},1\r".encode(encoding))
    assert read_text(tmp_path / "file") == f"name,x\n{text},1\n"


def test_an_encoding_can_be_named(tmp_path):
    (tmp_path / "file").write_bytes("Łódź".encode("cp1250"))
    assert decoded(tmp_path / "file", "cp1250") == ("Łódź", "")


def test_a_stray_byte_is_located(tmp_path):
    (tmp_path / "file").write_bytes("Île\nde Ré\n".encode() + b"\xe9\n")
    with pytest.raises(InputError, match="line 3"):
        read_text(tmp_path / "file")
