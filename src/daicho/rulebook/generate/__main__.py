from daicho.project import ROOT
from daicho.rulebook.generate import generated_files

for path, text in generated_files().items():
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8", newline="")
        print(path.relative_to(ROOT))
