"""What a command does without, so as to start quickly."""

import subprocess
import sys

from wcwidth import wcwidth

from glossbase.app.cli.output import width


def test_a_search_imports_no_other_part_of_the_archive():
    program = (
        "import sys\n"
        "from glossbase.app.cli.commands.search import Archive, concordance\n"
        "from glossbase.app.cli.output import width\n"
        "Archive.search, width('… natam̃ol ʔɛ')\n"
        "print(*sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", program], check=True, capture_output=True)
    imported = set(ran.stdout.decode().split())
    assert "glossbase.search" in imported
    assert not imported & {"glossbase.xpath", "glossbase.dictionary", "wcwidth"}


def test_every_letter_is_as_wide_as_wcwidth_says():
    letters = map(chr, range(0x80, 0x10000))
    assert [letter for letter in letters if width(letter) != max(wcwidth(letter), 0)] == []
