"""The manual page and the bash completion, both made from `lacuna --help`."""

import re

_CHOICES = {
    "--method": "auto rational sparse-lu dense block numeric wiedemann",
    "--format|--rhs-format": "mtx sms hb triplets coo dense array sparse-rows brackets",
    "--to": "plain maple mathematica sage pari json common mtx sms",
    "--index-base": "0 1",
    "--decimal": "point comma",
    "--triangle": "lower upper both sum",
    "--empty-cells": "zero skip",
    "--comments": "anywhere",
}


def _escaped(line: str) -> str:
    return "\\&" + line.replace("\\", "\\e").replace("-", "\\-")


def page(help_text: str, version: str) -> str:
    title, *lines = help_text.splitlines()
    roff = [f'.TH LACUNA 1 "" "lacuna {version}"', ".SH NAME", title.replace(":", " \\-", 1), ".nf"]
    for line in lines:
        heading = re.fullmatch(r"(Usage|Flags|Exit codes|Families):(.*)", line)
        if heading:
            name = "SYNOPSIS" if heading[1] == "Usage" else heading[1].upper()
            roff += [f".SH {name}", ".nf"]
            line = heading[2].strip()
        if line or not heading:
            roff.append(_escaped(line))
    roff += [".SH SEE ALSO", "The manual, in share/doc/lacuna under the installation's prefix."]
    return "\n".join(roff) + "\n"


def completion(help_text: str) -> str:
    commands = " ".join(re.findall(r"^  lacuna (\w+)", help_text, re.MULTILINE))
    flags = " ".join(re.findall(r"^  (--?[a-z-]+)", help_text, re.MULTILINE))
    listing = help_text.partition("Families:\n")[2].partition("\n\n")[0]
    choices = _CHOICES | {"generate": " ".join(line.split()[0] for line in listing.splitlines())}
    cases = "".join(f"    {word}) words='{values}' ;;\n" for word, values in choices.items())
    return f"""_lacuna() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=''
  [[ $current != -* ]] || words='{flags} --help --version'
  [[ $COMP_CWORD != 1 ]] || words='{commands} --help --version'
  case ${{COMP_WORDS[COMP_CWORD - 1]}} in
{cases}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _lacuna lacuna
"""
